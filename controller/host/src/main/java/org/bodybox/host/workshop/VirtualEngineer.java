package org.bodybox.host.workshop;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome.Step;
import org.bodybox.calibration.routine.Engineer;
import org.bodybox.calibration.routine.RoutineReport;
import org.bodybox.calibration.routine.Task;
import org.bodybox.client.Client;
import org.bodybox.protocol.Services;

/** Has a virtual cabin do each task by itself. The watching engineer is shown all, and only answers questions. */
record VirtualEngineer(Client client, Engineer watcher) implements Engineer {
    private static final ObjectMapper JSON = new ObjectMapper();

    @Override
    public void begin(Routine routine) throws IOException {
        watcher.begin(routine);
    }

    @Override
    public void prepare(Task task) throws IOException {
        cue(task);
    }

    @Override
    public void cue(Task task) throws IOException {
        watcher.cue(task);
        client.call(Services.VIRTUAL_HANDS, JSON.writeValueAsBytes(task));
    }

    @Override
    public double manometerKpa() throws IOException {
        byte[] reading = client.call(Services.VIRTUAL_MANOMETER, new byte[0]);
        return Double.parseDouble(new String(reading, StandardCharsets.UTF_8));
    }

    @Override
    public void progress(String what, double done) throws IOException {
        watcher.progress(what, done);
    }

    @Override
    public void step(Step step) throws IOException {
        watcher.step(step);
    }

    @Override
    public void note(String text) throws IOException {
        watcher.note(text);
    }

    @Override
    public boolean repeat(String why) throws IOException {
        return watcher.repeat(why);
    }

    @Override
    public boolean confirm(String question) throws IOException {
        return watcher.confirm(question);
    }

    @Override
    public void end(RoutineReport report) throws IOException {
        watcher.end(report);
    }
}

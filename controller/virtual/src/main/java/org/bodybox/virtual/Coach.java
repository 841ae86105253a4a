package org.bodybox.virtual;

import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bodybox.firmware.examination.Cue;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.firmware.supervisor.ExaminationSetup;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.simulator.SubjectCue;
import org.bodybox.simulator.VirtualCabin;

/** Passes the examination's cues on to the virtual subject, as an operator would through the intercom. */
public final class Coach implements FirmwareListener {
    private static final Map<Cue, SubjectCue> MANOEUVRES = Map.of(
            Cue.PANT,
            SubjectCue.PANT,
            Cue.VITAL_CAPACITY,
            SubjectCue.VITAL_CAPACITY,
            Cue.FORCED,
            SubjectCue.FORCED_EXPIRATION);

    private final VirtualCabin cabin;
    private final AtomicBoolean begun = new AtomicBoolean();

    private volatile Cue cue = Cue.NONE;
    private volatile boolean measuringQuiet;
    private Cue spoken = Cue.NONE;

    public Coach(VirtualCabin cabin) {
        this.cabin = cabin;
    }

    @Override
    public void onBegin(ExaminationSetup setup) {
        begun.set(true);
    }

    @Override
    public void onPrompt(Prompt prompt) {
        hear(prompt.stage(), prompt.cue());
    }

    /** Any thread. */
    public void hear(Stage stage, Cue newCue) {
        measuringQuiet = stage == Stage.TIDAL && newCue == Cue.BREATHE_QUIETLY;
        cue = newCue;
    }

    /** Call this on the thread that steps the cabin, before each step. */
    public void speak() {
        if (begun.get() && begun.getAndSet(false)) {
            cabin.enter();
            cabin.resetTruth();
        }
        cabin.markQuietBreathing(measuringQuiet);
        Cue now = cue;
        if (now != spoken) {
            spoken = now;
            cabin.cue(MANOEUVRES.getOrDefault(now, SubjectCue.BREATHE_QUIETLY));
        }
    }
}

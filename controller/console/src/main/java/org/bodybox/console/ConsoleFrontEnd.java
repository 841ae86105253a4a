package org.bodybox.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.bodybox.client.BoardInfo;
import org.bodybox.client.Event;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.FaultList;
import org.bodybox.host.session.FrontEnd;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.session.LiveExamination;
import org.bodybox.host.session.SaveJob;
import org.jspecify.annotations.Nullable;

/** Turns what the host loop learns into the pages' feed, and gives each examination its folder. The loop's thread only. */
final class ConsoleFrontEnd implements FrontEnd {
    /** {@code shown} is false for an examination that an earlier console left, which no page is waiting for. */
    private record Saving(SaveJob job, ExaminationLabel label, ExaminationFolder folder, boolean shown) {}

    private final HostLoop loop;
    private final PageFeed feed;
    private final LeadingPage lead;
    private final Archive archive;
    private final Scoring scoring;
    private final RoutineRunner routines;
    private final Background background;
    private final List<Saving> saving = new ArrayList<>();
    private BooleanSupplier pauseConfirmed = () -> true;
    private @Nullable ExaminationView view;
    private boolean paused;
    private boolean pausedUnattended;
    private volatile String warning = "";
    private Consumer<String> stepFound = challenge -> {};

    ConsoleFrontEnd(
            HostLoop loop,
            PageFeed feed,
            LeadingPage lead,
            Archive archive,
            Scoring scoring,
            RoutineRunner routines,
            Background background) {
        this.background = background;
        this.loop = loop;
        this.feed = feed;
        this.lead = lead;
        this.archive = archive;
        this.scoring = scoring;
        this.routines = routines;
    }

    @Override
    public boolean attended() {
        return !lead.holder().equals(LeadingPage.NOBODY) || routines.runningOnEmptyCabin();
    }

    @Override
    public void show(Event event) {
        if (event instanceof Event.Curves curves) {
            feed.add(curves.points());
        } else if (event instanceof Event.Warning raised) {
            warning = raised.text();
        } else if (event instanceof Event.Prompt) {
            pausedUnattended &= !paused || loop.stateIs("paused");
            paused = loop.stateIs("paused");
        } else if (event instanceof Event.CaughtUp) {
            finishUnsaved();
        }
        if (view != null) {
            view.show(event, loop.caughtUp());
            view = view.examination().over() ? null : view;
        }
    }

    /** It keeps the name that an earlier console gave it, and has none otherwise. */
    @Override
    public void found(LiveExamination examination) {
        follow(examination, ExaminationLabel.NONE);
        saving.stream().filter(Saving::shown).reduce((earlier, later) -> later).ifPresent(joined -> {
            background.joined(joined.label(), joined.job());
            if (!joined.label().challenge().isEmpty()) {
                stepFound.accept(joined.label().challenge());
            }
        });
    }

    /** It is told the challenge's folder if an examination that is found is a step of one. Before the loop starts. */
    void whenStepFound(Consumer<String> listener) {
        stepFound = listener;
    }

    /** Any thread. */
    void warn(String text) {
        warning = text;
    }

    /** Shows the examination, and has it saved under this label. */
    void follow(LiveExamination examination, ExaminationLabel typed) {
        warning = "";
        pausedUnattended = false;
        ExaminationLabel label = typed.begun(examination.started(), examination.recording());
        try {
            ExaminationFolder folder = archive.begin(label);
            label = folder.label();
            background.begun(label);
            save(new Saving(new SaveJob(examination, destination(label, folder)), label, folder, true));
        } catch (IOException e) {
            warning = "This examination cannot be kept in " + archive.root()
                    + ". The board records it: see 'bodybox recordings'";
            feed.put(
                    "kept",
                    JsonNodeFactory.instance.objectNode().put("id", label.id()).put("problem", warning));
        }
        view = new ExaminationView(feed, scoring, examination, label);
    }

    @Override
    public void refresh() {
        pauseIfUnattended();
        if (view != null) {
            view.reviewIfDue(loop);
        }
        for (Saving each : List.copyOf(saving)) {
            if (each.job().written()) {
                saving.remove(each);
                archive.release(each.folder());
                publish(each);
                background.saved(each.folder());
            }
        }
        feed.put("station", status());
    }

    /** A pause is gentler than the fault that the stopped heartbeat raises a moment later. */
    private void pauseIfUnattended() {
        if (lead.takeLapse()) {
            routines.unattended();
            if (view != null && loop.caughtUp() && !loop.stateIs("paused") && pauseConfirmed.getAsBoolean()) {
                pausedUnattended = true;
                pauseConfirmed = loop.pause();
            }
        }
    }

    private void finishUnsaved() {
        try {
            for (ExaminationFolder folder : archive.claimUnfinished()) {
                ExaminationLabel label = folder.label();
                save(new Saving(new SaveJob(label.recording(), destination(label, folder)), label, folder, false));
            }
        } catch (IOException e) {
            warning = "An earlier examination could not be finished (" + e.getMessage() + "); check " + archive.root();
        }
    }

    private SaveJob.Destination destination(ExaminationLabel label, ExaminationFolder folder) throws IOException {
        return new SaveJob.Destination(
                OutputFolder.unfinished(folder.path()),
                scoring,
                label.bronchodilator(),
                analyzed -> ArchivePages.report(analyzed, label).html());
    }

    private void save(Saving begun) {
        saving.add(begun);
        loop.save(begun.job());
    }

    private void publish(Saving saved) {
        if (!saved.shown()) {
            return;
        }
        ObjectNode kept = saved.job()
                .result()
                .map(result -> ArchivePages.view(saved.label(), result.document())
                        .<ObjectNode>set("traces", Traces.of(result.analyzed())))
                .orElseGet(() -> JsonNodeFactory.instance
                        .objectNode()
                        .put("id", saved.label().id()));
        if (!saved.job().problem().isEmpty()) {
            kept.put("problem", saved.job().problem());
        }
        kept.put("folder", saved.folder().name());
        saved.folder().files().forEach(kept.putArray("files")::add);
        feed.put("kept", kept);
    }

    private ObjectNode status() {
        BoardInfo board = loop.client().board();
        FaultList faults = loop.faults();
        ObjectNode status = JsonNodeFactory.instance.objectNode();
        status.put("serial", board.serial()).put("firmware", board.firmware());
        status.put("connected", loop.client().connected()).put("leader", lead.holder());
        status.put("examining", view != null)
                .put("unattended", pausedUnattended)
                .put("warning", warning);
        status.put("catchingUp", loop.examining() && !loop.caughtUp()).put("faultMark", faults.mark());
        ArrayNode latched = status.putArray("faults");
        faults.latched()
                .forEach(fault -> latched.addObject()
                        .put("code", fault.code())
                        .put("cause", fault.cause())
                        .put("remedy", fault.remedy()));
        loop.prompt().ifPresent(prompt -> {
            ObjectNode node =
                    status.putObject("prompt").put("state", prompt.state()).put("phase", prompt.phase());
            node.put("cue", prompt.cue()).put("text", prompt.text()).put("grade", prompt.grade());
            node.put("good", prompt.good()).put("wanted", prompt.wanted());
        });
        return status;
    }
}

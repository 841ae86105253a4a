package org.bodybox.console;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.bodybox.client.Event;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.result.GasCurve;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.results.ResultsJson;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.session.LiveExamination;
import org.bodybox.protocol.HostConnection;
import org.bodybox.protocol.wire.Action;
import org.jspecify.annotations.Nullable;

/** One examination under way: its events become the page's results and curves. The loop's thread only. */
final class ExaminationView {
    private static final int KEPT_LOOPS = 40;
    private static final int KEPT_TRIALS = 64;

    /** A trial's curve starts this early, because a blow begins before its time zero. */
    private static final double LEAD_IN_S = 0.2;

    /** A loop with a longer piece missing would have a false shape. */
    private static final double LONGEST_GAP_S = 0.15;

    /** Room for the analysers' delay, and for the end of the expiration before the test gas. */
    private static final double GAS_MARGIN_S = 2;

    private static final int BREATHS_TO_A_REVIEW = 5;
    private static final Event.Findings NOTHING =
            new Event.Findings(false, Map.of(), Map.of(), List.of(), List.of(), List.of(), Map.of(), List.of());

    private final PageFeed feed;
    private final Scoring scoring;
    private final ExaminationLabel label;
    private final LiveExamination examination;
    private final Map<Integer, Event.Trial> trials = new TreeMap<>();
    private final Set<String> phases = new LinkedHashSet<>();
    private Event.Findings findings = NOTHING;
    private Event.@Nullable Breath breath;
    private Future<byte[]> review = CompletableFuture.completedFuture(new byte[0]);
    private final List<GasCurve.WashoutBreath> washout = new ArrayList<>();
    private int washoutIndex;
    private int loops;
    private boolean reviewDue = true;

    ExaminationView(PageFeed feed, Scoring scoring, LiveExamination examination, ExaminationLabel label) {
        this.feed = feed;
        this.scoring = scoring;
        this.label = label;
        this.examination = examination;
        feed.forget("trace");
        publish();
    }

    LiveExamination examination() {
        return examination;
    }

    /** While the board retells the past, nothing is published until it has caught up. */
    void show(Event event, boolean caughtUp) {
        if (event instanceof Event.Curves) {
            return;
        }
        if (event instanceof Event.Began) {
            // A new session tells of every breath and trial again.
            loops = 0;
            trials.clear();
            feed.forget("trace");
        } else if (event instanceof Event.Breath ended) {
            breathed(ended);
        } else if (event instanceof Event.WashoutBreath ended) {
            washedOut(ended);
        } else if (event instanceof Event.Trial trial && trial.kind().equals(Phase.TRANSFER.key())) {
            judged(trial);
            List<Event.Point> points = feed.between(trial.startS() - GAS_MARGIN_S, trial.endS() + GAS_MARGIN_S);
            GasTraces.liveTransfer(trial, points, examination.settings())
                    .forEach(trace -> show(trace.path("kind").asText(), trace));
        } else if (event instanceof Event.Trial trial) {
            judged(trial);
            Traces.liveTrial(trial, feed.between(trial.startS() - LEAD_IN_S, trial.endS()))
                    .ifPresent(trace -> show("trial" + trial.index() % KEPT_TRIALS, trace));
        } else if (event instanceof Event.Revision revision) {
            judged(revision.trial());
        } else if (event instanceof Event.Findings found) {
            findings = found;
        } else if (event instanceof Event.Prompt prompt && prompt.state().equals("running")) {
            phases.add(prompt.phase());
        } else if (event instanceof Event.Prompt || event instanceof Event.Exclusion) {
            reviewDue = true;
        }
        if (caughtUp) {
            publish();
        }
    }

    /** Asks the board for the results if they may have changed, one request at a time. */
    void reviewIfDue(HostLoop loop) {
        if (reviewDue && review.isDone() && loop.caughtUp() && loop.client().connected()) {
            reviewDue = false;
            review = HostConnection.of(loop.client()).submit(Action.REVIEW);
        }
    }

    private void breathed(Event.Breath ended) {
        breath = ended;
        if (ended.phase().equals(Phase.TIDAL.key())) {
            List<Event.Point> points = feed.between(ended.startS(), ended.endS());
            if (isWhole(ended, points)) {
                show("loop" + loops % KEPT_LOOPS, Traces.liveLoop(ended, points));
            }
            reviewDue |= ++loops % BREATHS_TO_A_REVIEW == 0;
        }
    }

    /** The trial that these breaths belong to is announced after them, with the next index. */
    private void washedOut(Event.WashoutBreath ended) {
        if (ended.number() == 1) {
            washout.clear();
            washoutIndex =
                    trials.keySet().stream().mapToInt(index -> index + 1).max().orElse(0);
        }
        washout.add(GasTraces.convert(ended));
        GasTraces.washout(washoutIndex, washout)
                .forEach(trace -> show(trace.path("kind").asText() + washoutIndex % KEPT_TRIALS, trace));
    }

    private static boolean isWhole(Event.Breath breath, List<Event.Point> points) {
        double reachedS = breath.startS();
        for (Event.Point point : points) {
            if (point.timeS() - reachedS > LONGEST_GAP_S) {
                return false;
            }
            reachedS = point.timeS();
        }
        return points.size() > 1 && breath.endS() - reachedS <= LONGEST_GAP_S;
    }

    private void judged(Event.Trial trial) {
        trials.put(trial.index(), trial);
        reviewDue = true;
    }

    private void show(String slot, ObjectNode trace) {
        feed.put("trace", slot, trace.put("of", label.id()).put("slot", slot));
    }

    private void publish() {
        // A review leaves out the trials, which have come one by one.
        Event.Findings shown = findings.complete()
                ? findings
                : new Event.Findings(
                        false,
                        findings.results(),
                        findings.missing(),
                        List.of(),
                        List.copyOf(trials.values()),
                        findings.sets(),
                        findings.overRead(),
                        findings.warnings());
        ObjectNode view = ArchivePages.view(
                label,
                ResultsJson.of(examination.transcript().result(shown, scoring).with(label.bronchodilator())));
        phases.forEach(view.putArray("phases")::add);
        if (breath != null) {
            ObjectNode last = view.putObject("breath");
            last.put("perMinute", Traces.rounded(60 / (breath.endS() - breath.startS())));
            if (breath.phase().equals(Phase.TIDAL.key()) && !breath.accepted()) {
                breath.reasons().stream()
                        .findFirst()
                        .ifPresent(
                                reason -> last.put("rejected", reason.cause()).put("advice", reason.advice()));
            }
        }
        feed.put("examination", view);
    }
}

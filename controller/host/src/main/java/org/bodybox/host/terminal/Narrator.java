package org.bodybox.host.terminal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bodybox.client.Event;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.host.session.HostLoop;
import org.jspecify.annotations.Nullable;

/** Tells the operator what happens, one line an event. */
final class Narrator {
    private static final List<Quantity> OF_BREATH = List.of(Quantity.VT, Quantity.BF);
    private static final List<Quantity> OF_QUIET_BREATH = List.of(Quantity.VT, Quantity.BF, Quantity.SREFF);

    private final HostLoop loop;
    private final Terminal terminal;
    private final boolean asksForKeys;
    private Event.@Nullable Prompt last;
    private volatile String lastPhase = "tidal";
    private final Map<Integer, Event.Trial> trials = new ConcurrentSkipListMap<>();
    private boolean started;

    Narrator(HostLoop loop, Terminal terminal, boolean asksForKeys) {
        this.loop = loop;
        this.terminal = terminal;
        this.asksForKeys = asksForKeys;
    }

    /** The phase that {@code r} repeats. Any thread. */
    String lastPhase() {
        return lastPhase;
    }

    /** How many trials the examination has had. Any thread. */
    int trials() {
        return trials.size();
    }

    /** Any thread. */
    void listTrials() {
        say(trials.isEmpty() ? "There is no trial yet." : "The trials so far:");
        trials.values().forEach(trial -> trial(trial, ""));
    }

    /** On the loop's thread. Of the past it only takes note. */
    void show(Event event) {
        if (event instanceof Event.Began) {
            trials.clear();
        } else if (event instanceof Event.Trial trial) {
            trials.put(trial.index(), trial);
        } else if (event instanceof Event.Revision revision) {
            trials.put(revision.trial().index(), revision.trial());
        } else if (event instanceof Event.Prompt prompt
                && prompt.state().equals("running")
                && !prompt.phase().equals("settle")) {
            lastPhase = prompt.phase();
        }
        if (loop.caughtUp()) {
            tell(event);
        }
    }

    private void tell(Event event) {
        if (event instanceof Event.Prompt prompt) {
            prompt(prompt);
            ask(prompt);
        } else if (event instanceof Event.CaughtUp) {
            // The first state is the command's to deal with. After a break the operator needs to see it again.
            loop.prompt().filter(now -> started).ifPresent(this::tell);
            started = true;
        } else if (event instanceof Event.Breath breath && loop.examination().isPresent() && !isAsking()) {
            breath(breath);
        } else if (event instanceof Event.WashoutBreath breath) {
            say(String.format(
                    Locale.ROOT,
                    "    oxygen breath %d: %.2f L, end-tidal N2 %.2f%%, turnover %.2f",
                    breath.number(),
                    breath.expiredL(),
                    breath.endTidalN2Percent(),
                    breath.turnover()));
        } else if (event instanceof Event.Began began && began.settings().containsKey(Setting.GAS_TESTS.key())) {
            began.warnings().forEach(warning -> say("WARNING: " + warning + "."));
        } else if (event instanceof Event.Trial trial) {
            trial(trial, "");
        } else if (event instanceof Event.Revision revision) {
            trial(revision.trial(), "now ");
        }
    }

    /** Whether a question stands, which idle breaths should not push off the screen. */
    private boolean isAsking() {
        return asksForKeys && (loop.stateIs("waiting") || loop.stateIs("paused"));
    }

    private void ask(Event.Prompt prompt) {
        if (!isAsking()) {
            return;
        }
        if (prompt.state().equals("paused")) {
            say("c goes on; f finishes with what there is; q aborts.");
        } else if (prompt.phase().equals("end")) {
            say("All phases are done. Enter finishes; r repeats the last.");
        } else {
            say("Next: " + title(prompt.phase()) + ". Enter starts it; s skips it.");
        }
    }

    private static String title(String phase) {
        return Stage.named(phase).map(stage -> stage.wording().title()).orElse(phase);
    }

    private void say(String line) {
        terminal.say(line);
    }

    private void prompt(Event.Prompt prompt) {
        Event.Prompt before = last;
        last = prompt;
        boolean same = before != null
                && before.phase().equals(prompt.phase())
                && before.state().equals(prompt.state());
        if (prompt.state().equals("idle")) {
            return;
        }
        if (!same && prompt.state().equals("running")) {
            say("");
            say(title(prompt.phase()));
        }
        if (!same || before == null || !before.text().equals(prompt.text())) {
            say("  > " + prompt.text());
        }
        if (same && before != null && prompt.wanted() > 0 && before.good() != prompt.good()) {
            say("  " + prompt.good() + " of " + prompt.wanted() + " good"
                    + (prompt.grade().isEmpty() ? "" : ", grade " + prompt.grade()));
        }
    }

    /** Resistance means something only in quiet breathing. */
    private void breath(Event.Breath breath) {
        if (Phase.named(breath.phase()).filter(Phase::usesGases).isPresent()) {
            // These volumes are not corrected for the gas.
            return;
        }
        boolean quiet = breath.phase().equals("tidal");
        say("    breath " + (breath.index() + 1) + ": " + values(breath.values(), quiet ? OF_QUIET_BREATH : OF_BREATH)
                + (quiet && !breath.accepted() ? "; rejected" + why(breath.reasons()) : ""));
    }

    private void trial(Event.Trial trial, String when) {
        Phase kind = Phase.named(trial.kind()).orElse(Phase.IDLE);
        List<Quantity> shown = Stream.concat(
                        kind.trialSummary().stream(),
                        kind.trialDetails().stream().filter(Quantity::headline))
                .distinct()
                .toList();
        say("  trial " + (trial.index() + 1) + " (" + trial.kind() + "): " + values(trial.values(), shown) + "; " + when
                + trial.quality() + why(trial.reasons()));
    }

    private static String why(List<Event.Reason> reasons) {
        return reasons.stream()
                .map(reason -> ". " + reason.cause() + ": " + reason.advice())
                .collect(Collectors.joining());
    }

    private static String values(Map<String, Double> values, List<Quantity> shown) {
        String text = shown.stream()
                .filter(quantity -> values.containsKey(quantity.key()))
                .map(quantity -> String.format(
                        Locale.ROOT, "%s %.3g %s", quantity.key(), values.get(quantity.key()), quantity.unit()))
                .collect(Collectors.joining(", "));
        return text.isEmpty() ? "no value" : text;
    }
}

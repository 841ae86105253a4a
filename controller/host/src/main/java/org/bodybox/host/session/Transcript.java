package org.bodybox.host.session;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.client.BoardInfo;
import org.bodybox.client.Event;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.dsp.gas.TransferResults;
import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.BreathSet;
import org.bodybox.dsp.result.Budget;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.OverRead;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Result;
import org.bodybox.dsp.result.Trial;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.link.EnumWords;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.firmware.supervisor.ExaminationSetup;
import org.bodybox.firmware.supervisor.Exclusion;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.Origin;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.shutter.Fault;
import org.jspecify.annotations.Nullable;

/**
 * One examination's events, turned back into the result that {@code demo} and {@code analyze} show. What a newer board
 * names and this version does not know is left out.
 */
public final class Transcript {

    private static final EnumWords<Quality> QUALITIES = new EnumWords<>(Quality.values());
    private static final EnumWords<OverRead.Criterion> CRITERIA = new EnumWords<>(OverRead.Criterion.values());

    private final BoardInfo board;
    private final Event.Began began;
    private final Settings blood;
    private final List<Exclusion> exclusions = new ArrayList<>();
    private final Set<Fault> faults = EnumSet.noneOf(Fault.class);
    private final List<String> warnings = new ArrayList<>();
    private Event.@Nullable Findings findings;
    private Event.@Nullable Ended ended;

    /** {@code blood} holds the settings that stay on the host. */
    public Transcript(BoardInfo board, Event.Began began, Settings blood) {
        this.blood = blood;
        this.board = board;
        this.began = began;
    }

    /** Give it every event that follows the beginning. */
    public void add(Event event) {
        if (event instanceof Event.Exclusion made) {
            exclusions.add(new Exclusion(made.afterSamples(), made.trial(), made.excluded(), made.reason()));
        } else if (event instanceof Event.Fault fault && fault.latched()) {
            Fault.coded(fault.code()).ifPresent(faults::add);
        } else if (event instanceof Event.Warning warning) {
            warnings.add(warning.text());
        } else if (event instanceof Event.Findings found) {
            findings = found;
        } else if (event instanceof Event.Ended end) {
            ended = end;
        }
    }

    public boolean ended() {
        return ended != null;
    }

    /** The latest findings' results by name. */
    public Map<String, Double> values() {
        Map<String, Double> values = new HashMap<>();
        if (findings != null) {
            findings.results().forEach((name, result) -> values.put(name, result.value()));
        }
        return values;
    }

    /** From the latest findings, which are the final ones once it has {@link #ended}; empty before the first. */
    public Optional<ExaminationResult> result(Scoring scoring) {
        return Optional.ofNullable(findings).map(latest -> result(latest, scoring));
    }

    /** With other findings in place of the board's latest. */
    public ExaminationResult result(Event.Findings found, Scoring scoring) {
        List<String> notes = new ArrayList<>(warnings);
        CalibrationStatus calibrationStatus =
                new CalibrationStatus(calibration(notes), began.calibrationAgeS(), began.warnings(), Optional.empty());
        ExaminationSetup setup = new ExaminationSetup(
                Sensors.unscaled(Source.cabin(board.rateHz())),
                Settings.fromMap(began.settings()).overriddenBy(blood),
                calibrationStatus);
        Event.Ended end = ended == null ? new Event.Ended(false, 0, 0, 0) : ended;
        ExaminationOutcome outcome = new ExaminationOutcome(
                setup,
                TransferResults.adjusted(convert(found), setup.settings()),
                exclusions,
                faults,
                end.aborted(),
                end.samples(),
                end.gaps(),
                end.overruns());
        Origin origin =
                new Origin(Optional.of(board.serial()), Optional.of(board.firmware()), Optional.of(began.started()));
        return new ExaminationResult(outcome, origin, scoring).withNotes(notes);
    }

    private Calibration calibration(List<String> notes) {
        try {
            return Calibration.parse(began.calibration());
        } catch (IOException newer) {
            notes.add("The board's calibration, " + began.fingerprint() + ", cannot be shown; update Bodybox");
            return Calibration.IDENTITY;
        }
    }

    private static Findings convert(Event.Findings found) {
        Map<Quantity, Result> results = new EnumMap<>(Quantity.class);
        known(found.results()).forEach((quantity, result) -> results.put(quantity, convert(result)));
        Set<OverRead.Criterion> met = found.overRead().entrySet().stream()
                .filter(Map.Entry::getValue)
                .flatMap(entry -> CRITERIA.parse(entry.getKey()).stream())
                .collect(Collectors.toSet());
        return new Findings(
                results,
                known(found.missing()),
                found.breaths().stream().map(Transcript::convert).toList(),
                found.trials().stream()
                        .flatMap(trial -> convert(trial).stream())
                        .toList(),
                found.sets().stream().map(Transcript::convert).toList(),
                found.overRead().isEmpty() ? Optional.empty() : Optional.of(new OverRead(met)),
                found.warnings());
    }

    private static Result convert(Event.Result result) {
        Optional<Grade> grade = List.of(Grade.values()).stream()
                .filter(each -> each.name().equals(result.grade()))
                .findFirst();
        return new Result(result.value(), grade, result.count(), Budget.of(result.budget()));
    }

    private static Breath convert(Event.Breath breath) {
        return new Breath(
                breath.index(),
                breath.startS(),
                breath.endS(),
                Phase.named(breath.phase()).orElse(Phase.IDLE),
                breath.set(),
                breath.accepted(),
                reasons(breath.reasons()),
                known(breath.values()));
    }

    private static Optional<Trial> convert(Event.Trial trial) {
        return Phase.named(trial.kind())
                .map(kind -> new Trial(
                        trial.index(),
                        kind,
                        trial.startS(),
                        trial.endS(),
                        QUALITIES.parse(trial.quality()).orElse(Quality.REJECTED),
                        reasons(trial.reasons()),
                        known(trial.values())));
    }

    private static BreathSet convert(Event.BreathSet set) {
        return new BreathSet(
                set.number(), set.breaths(), set.accepted(), set.acceptable(), set.reported(), known(set.medians()));
    }

    private static Set<Reason> reasons(List<Event.Reason> reasons) {
        return reasons.stream()
                .flatMap(reason -> Reason.named(reason.code()).stream())
                .collect(Collectors.toSet());
    }

    private static <V> Map<Quantity, V> known(Map<String, V> byName) {
        Map<Quantity, V> known = new EnumMap<>(Quantity.class);
        byName.forEach((name, value) -> Quantity.named(name).ifPresent(quantity -> known.put(quantity, value)));
        return known;
    }
}

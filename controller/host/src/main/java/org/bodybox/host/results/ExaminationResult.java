package org.bodybox.host.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Trial;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.firmware.supervisor.Exclusion;
import org.bodybox.host.scoring.Interpretation;
import org.bodybox.host.scoring.Interpreter;
import org.bodybox.host.scoring.Scores;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.shutter.Fault;

/**
 * An outcome with its reference values: what the table, the JSON and the report all show.
 *
 * @param notes warnings from outside the firmware, such as a file's reader or a full disk
 */
public record ExaminationResult(
        ExaminationOutcome outcome,
        Origin origin,
        Scores scores,
        List<String> notes,
        Optional<Bronchodilator> bronchodilator) {
    public ExaminationResult {
        notes = List.copyOf(notes);
    }

    public ExaminationResult(ExaminationOutcome outcome, Origin origin, Scoring scoring) {
        this(
                outcome,
                origin,
                scoring.score(outcome.setup().settings(), values(outcome.findings())),
                List.of(),
                Optional.empty());
    }

    public ExaminationResult withNotes(List<String> more) {
        List<String> all = new ArrayList<>(notes);
        all.addAll(more);
        return new ExaminationResult(outcome, origin, scores, all, bronchodilator);
    }

    public ExaminationResult with(Optional<Bronchodilator> given) {
        return new ExaminationResult(outcome, origin, scores, notes, given);
    }

    public Interpretation interpretation() {
        return Interpreter.read(
                scores.subject(),
                quantity -> scores.of(quantity.key()),
                findings().results());
    }

    /** Those of the main results that were measured; all results where there is none of them, as in a file of flow alone. */
    public List<Quantity> mainResults() {
        List<Quantity> main =
                Quantity.MAIN.stream().filter(findings().results()::containsKey).toList();
        return main.isEmpty() ? List.copyOf(findings().results().keySet()) : main;
    }

    public Findings findings() {
        return outcome.findings();
    }

    public Settings settings() {
        return outcome.setup().settings();
    }

    /** Empty for another device's file, which comes already calibrated. */
    public Optional<CalibrationStatus> calibration() {
        return Optional.of(outcome.setup().calibrationStatus())
                .filter(calibrationStatus -> !calibrationStatus.calibration().equals(Calibration.IDENTITY));
    }

    /** What the operator typed, if the trial stands excluded. */
    public Optional<String> exclusion(Trial trial) {
        return outcome.exclusions().stream()
                .filter(exclusion -> exclusion.trial() == trial.index())
                .reduce((earlier, later) -> later)
                .filter(Exclusion::excluded)
                .map(Exclusion::reason);
    }

    /** Every warning, from whatever source. */
    public List<String> warnings() {
        List<String> all = new ArrayList<>();
        if (outcome.aborted()) {
            all.add("The examination was cut short; the results rest on what was measured until then.");
        }
        for (Fault fault : outcome.faults()) {
            all.add("The fault " + fault.code() + " interrupted the examination. " + fault.cause() + ".");
        }
        all.addAll(outcome.setup().calibrationStatus().warnings());
        all.addAll(notes);
        if (outcome.gaps() > 0) {
            all.add(outcome.gaps() + " of " + outcome.samples()
                    + " samples are missing; the breaths and trials that they could spoil are rejected.");
        }
        if (outcome.overruns() > 0) {
            all.add("The sample loop was late " + outcome.overruns()
                    + " times, which rejects the breaths and trials concerned; run 'bodybox bench' on the board.");
        }
        all.addAll(findings().warnings());
        return all;
    }

    private static Map<String, Double> values(Findings findings) {
        Map<String, Double> values = new LinkedHashMap<>();
        findings.results().forEach((quantity, result) -> values.put(quantity.key(), result.value()));
        return values;
    }
}

package org.bodybox.calibration.routine;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bodybox.calibration.AcceptanceLimits;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.ReferenceInstruments;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.Verification;
import org.bodybox.calibration.measure.FlowGain;
import org.bodybox.calibration.store.CalibrationOverview;
import org.bodybox.calibration.store.Logbook;
import org.bodybox.calibration.store.LogbookEntry;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;

/** Runs routines on one cabin: measure, judge, have a large change confirmed, save. It belongs to one thread. */
public final class Calibrator {
    private static final int CONTROLS_KEPT_IN_MIND = 1000;

    /**
     * What the engineer brings.
     *
     * @param visit its ambient conditions are filled in from the board
     * @param settings the person in the cabin
     * @param verifyOnly whether the daily routines judge the calibration in force, and change nothing
     */
    public record Job(ReferenceInstruments tools, ServiceVisit visit, Settings settings, boolean verifyOnly) {}

    private final Bench bench;
    private final Logbook logbook;
    private final Engineer engineer;
    private final Job job;

    public Calibrator(Bench bench, Logbook logbook, Engineer engineer, Job job) {
        this.bench = bench;
        this.logbook = logbook;
        this.engineer = engineer;
        this.job = job;
    }

    /**
     * Runs each routine until it passes or the engineer gives up, and stops at the first that fails, since the later
     * ones rely on it. A verification goes on, as each of its routines is evidence. Gives the last report of each. What is missing for any of them is refused before the first.
     */
    public List<RoutineReport> run(List<Routine> routines) throws IOException {
        CalibrationOverview overview = logbook.overview();
        Calibration calibration = overview.calibration();
        for (int i = 0; i < routines.size(); i++) {
            if (!overview.routines().contains(routines.get(i))) {
                throw new SettingException("this cabin lacks the parts for "
                        + routines.get(i).key() + "; see [gases] in its configuration");
            }
            requirePerson(routines.get(i));
            requireEarlier(routines.get(i), calibration, routines.subList(0, i));
        }
        List<RoutineReport> reports = new ArrayList<>();
        for (Routine routine : routines) {
            RoutineReport report = once(routine);
            while (!report.outcome().passed() && engineer.repeat("The " + routine.key() + " routine failed.")) {
                report = once(routine);
            }
            reports.add(report);
            if (!report.outcome().passed() && !verifies(routine)) {
                break;
            }
        }
        return reports;
    }

    private boolean verifies(Routine routine) {
        return job.verifyOnly() && Routine.DAILY.contains(routine);
    }

    private void requirePerson(Routine routine) {
        if (routine.needsPerson() && !job.settings().has(Setting.WEIGHT_KG)) {
            throw new SettingException(routine.key() + " needs the person's weight; give it as --set weight_kg=70");
        }
        if (routine == Routine.CONTROL && job.visit().person().isBlank()) {
            throw new SettingException("control compares a person with their own history; give a code by --person");
        }
    }

    private void requireEarlier(Routine routine, Calibration calibration, List<Routine> planned) {
        List<Routine> needed = switch (routine) {
            case ZERO, MOUTH, LEAK, SWITCHES -> List.of();
            case FLOW -> List.of(Routine.MOUTH);
            case BOX, DELAY -> List.of(Routine.LEAK);
            case GAS -> List.of();
            case GAS_DELAY, TRANSFER, WASHOUT -> List.of(Routine.ZERO, Routine.FLOW);
            case SHUTTER -> List.of(Routine.FLOW);
            case THERMAL -> List.of(Routine.ZERO, Routine.FLOW, Routine.BOX, Routine.DELAY);
            case LUNG, CONTROL -> List.of(Routine.ZERO, Routine.FLOW, Routine.BOX);
        };
        for (Routine earlier : verifies(routine) ? List.of(routine) : needed) {
            if (!planned.contains(earlier) && !calibration.has(productOf(earlier))) {
                throw new SettingException("this needs the " + earlier.key() + " routine to have passed; run"
                        + " 'bodybox calibrate " + earlier.key() + "' first, or 'all' on a new cabin");
            }
        }
    }

    private static Coefficient productOf(Routine routine) {
        return switch (routine) {
            case ZERO -> Coefficient.FLOW_OFFSET;
            case MOUTH -> Coefficient.MOUTH_GAIN;
            case FLOW -> Coefficient.FLOW_GAIN_IN;
            case LEAK -> Coefficient.LEAK_TAU_S;
            case BOX -> Coefficient.BOX_ML_PER_UNIT;
            case DELAY -> Coefficient.FLOW_DELAY_S;
            default -> throw new IllegalArgumentException("no routine relies on " + routine);
        };
    }

    private RoutineReport once(Routine routine) throws IOException {
        engineer.begin(routine);
        CalibrationOverview overview = logbook.overview();
        Calibration old = overview.calibration();
        RoutineMeasurement measured = take(routine, old, overview.policy().limits());
        RoutineOutcome outcome = measured.outcome();
        if (verifies(routine) && routine != Routine.FLOW) {
            outcome = Verification.of(outcome, old, job.tools().syringeL());
        }
        String changes = String.join("; ", LargeChanges.between(old, old.with(outcome.changes())));
        if (!changes.isEmpty() && !engineer.confirm("This is a large change: " + changes + ". Apply it?")) {
            outcome = outcome.failing(FailureCause.JUMP_NOT_CONFIRMED, changes);
        }
        Map<String, Double> before = new HashMap<>();
        earlier(routine, routine == Routine.CONTROL ? CONTROLS_KEPT_IN_MIND : 2).stream()
                .filter(RoutineOutcome::passed)
                .forEach(last -> last.values().forEach(value -> before.put(value.key(), value.value())));
        old.measured()
                .forEach((coefficient, value) ->
                        before.put(verifies(routine) ? Verification.key(coefficient) : coefficient.key(), value));
        engineer.progress("Saving, with the raw signals", 0);
        Settings conditions = bench.conditions();
        Settings header = conditions.overriddenBy(old.settings());
        header = header.only(setting -> routine.ofGases() || !setting.ofGases());
        if (routine.needsPerson()) {
            header = header.with(Setting.WEIGHT_KG, job.settings().number(Setting.WEIGHT_KG));
        }
        byte[] signals = measured.packedSignals(routine, header, old);
        RoutineReport report = new RoutineReport(
                outcome,
                before,
                logbook.record(outcome, visit(routine, conditions), signals).number());
        engineer.end(report);
        return report;
    }

    @SuppressWarnings("try") // the resource is there to be closed
    private RoutineMeasurement take(Routine routine, Calibration calibration, AcceptanceLimits limits)
            throws IOException {
        EmptyCabinProcedures empty = new EmptyCabinProcedures(bench, engineer, calibration, limits, job.tools());
        PersonProcedures seated = new PersonProcedures(bench, engineer, calibration, job.settings());
        double syringeL = job.tools().syringeL();
        GasProcedures gases = new GasProcedures(bench, engineer, calibration, syringeL);
        try (Closeable rest = this::rest) {
            return switch (routine) {
                case ZERO -> empty.zero();
                case MOUTH -> empty.mouth();
                case FLOW ->
                    new SyringeProcedure(bench, engineer, calibration, syringeL)
                            .run(strokes -> job.verifyOnly()
                                    ? FlowGain.verify(strokes, syringeL, calibration, limits)
                                    : FlowGain.measure(strokes, syringeL, calibration, limits));
                case LEAK -> empty.leak();
                case BOX -> empty.box();
                case SHUTTER -> empty.shutter();
                case SWITCHES -> new SwitchProcedure(bench, engineer).run(limits);
                case DELAY -> seated.delay();
                case THERMAL -> seated.thermal();
                case LUNG -> empty.lung();
                case GAS -> gases.span();
                case GAS_DELAY -> gases.delay();
                case TRANSFER -> gases.syringeTest(GasTest.TRANSFER);
                case WASHOUT -> gases.syringeTest(GasTest.WASHOUT);
                case CONTROL ->
                    seated.control(
                            earlier(routine, CONTROLS_KEPT_IN_MIND),
                            logbook.overview().routines().contains(Routine.TRANSFER));
            };
        }
    }

    private void rest() throws IOException {
        bench.pump(false);
        bench.vent(true);
    }

    /** Oldest first; of the control, only this person's. */
    private List<RoutineOutcome> earlier(Routine routine, int count) throws IOException {
        return logbook.history(routine.key(), count).stream()
                .filter(entry -> routine != Routine.CONTROL
                        || entry.visit().person().equalsIgnoreCase(job.visit().person()))
                .map(LogbookEntry::outcome)
                .flatMap(Stream::ofNullable)
                .toList();
    }

    private ServiceVisit visit(Routine routine, Settings conditions) {
        Map<String, String> ambient = new HashMap<>();
        for (Setting setting : List.of(Setting.AMBIENT_KPA, Setting.TEMPERATURE_C, Setting.HUMIDITY_PERCENT)) {
            if (conditions.has(setting)) {
                ambient.put(setting.key(), NumberText.of(conditions.number(setting)));
            }
        }
        ServiceVisit given = job.visit();
        return new ServiceVisit(
                given.engineer(), given.instrument(), routine == Routine.CONTROL ? given.person() : "", ambient);
    }
}

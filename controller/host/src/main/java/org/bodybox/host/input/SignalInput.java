package org.bodybox.host.input;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bodybox.dsp.Analyser;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Role;
import org.bodybox.recording.SignalFile;
import org.bodybox.recording.Text;
import org.bodybox.recording.Unit;
import org.bodybox.recording.signal.ChannelChoice;
import org.bodybox.recording.signal.ChannelRoles;
import org.bodybox.recording.signal.FileChoices;
import org.bodybox.recording.signal.SampleReader;

/**
 * Another program's recording as a stream of samples with {@link SampleFlags}. A channel that the file lacks reads as
 * 0. A sample flagged as a gap repeats the values before it. {@link #next} allocates nothing.
 */
public final class SignalInput implements Closeable {
    private static final int PROGRESS_MASK = (1 << 14) - 1;

    /** How far the rate of a time column may differ from --rate, as a share of it. */
    private static final double CLOCK_ERROR = 0.005;

    private final SignalFile recording;
    private final SampleReader signals;
    private final Settings settings;
    private final Source source;
    private final double boxMlPerUnit;
    private final ProgressLine progress;
    private final List<String> warnings = new ArrayList<>();
    private long samples;
    private double flowLs;
    private double box;
    private double mouthKpa;
    private int state;
    private int flags;

    public SignalInput(
            SignalFile recording,
            FileChoices choices,
            Optional<Phase> phase,
            TypedSettings typed,
            ProgressLine progress)
            throws IOException {
        this.recording = recording;
        this.progress = progress;
        settings = HeaderSettings.read(recording, typed, warnings);
        signals = new SampleReader(recording, choices);
        ChannelRoles roles = signals.roles();
        double rateHz = signals.rateHz();
        boxMlPerUnit = boxMlPerUnit(roles, choices);
        source = new Source(
                rateHz,
                !Double.isNaN(boxMlPerUnit),
                roles.has(Role.MOUTH),
                roles.has(Role.SHUTTER),
                roles.has(Role.PHASE),
                signals.gases());
        state = SampleFlags.of(source.hasPhases() ? Phase.IDLE : phase.orElseGet(this::likelyPhase));
        if (source.hasPhases() && phase.isPresent()) {
            warnings.add("--phase was not used, as the file has a phase column; --channel phase=none sets that aside");
        }
        if (choices.channels().isEmpty()
                && !(hasBox() && source.hasMouth())
                && !roles.unused().isEmpty()) {
            warnings.add("channels without a usual name were not used: " + roles.unused() + "; --channel picks them");
        }
    }

    /** Many recordings of quiet breathing have O2 and CO2, so those mean a washout only if a delay is given for them. */
    private Phase likelyPhase() {
        for (GasTest test : GasTest.possibleWith(source.optional())) {
            boolean doubtful = hasBox() || test.analysers(source.optional()).contains(Analyser.O2);
            if (!doubtful
                    || test.analysers(source.optional()).stream()
                            .map(Analyser::delay)
                            .anyMatch(settings::has)) {
                return test.phase();
            }
            warnings.add("the gas channels were not used; for a " + test.key() + " test give their delay, and --phase "
                    + test.key());
        }
        return Phase.TIDAL;
    }

    /** Whether a rate can be that of a recording of breathing, and not a mistake in the unit of time. */
    public static boolean isPossible(double rateHz) {
        return rateHz >= 2 && rateHz <= 50_000;
    }

    public void requirePossibleRate() throws FormatException {
        if (!isPossible(source.rateHz())) {
            throw new FormatException(
                    recording.file(),
                    "the rate is " + Text.number(source.rateHz())
                            + " Hz; check the unit of time, or export the recording at " + Source.MIN_RATE_HZ + " to "
                            + Source.MAX_RATE_HZ + " Hz");
        }
    }

    /** The service routines take a file at its own rate. */
    public void requireAnalysableRate() throws FormatException {
        double nearestHz = Math.max(Source.MIN_RATE_HZ, Math.min(Source.MAX_RATE_HZ, source.rateHz()));
        if (nearestHz != source.rateHz()) {
            String remedy = Math.abs(source.rateHz() / nearestHz - 1) < CLOCK_ERROR
                    ? "if it was meant to be " + Text.number(nearestHz) + " Hz, pass that as --rate"
                    : "check the unit of time, or export the recording at " + Source.MIN_RATE_HZ + " to "
                            + Source.MAX_RATE_HZ + " Hz";
            throw new FormatException(
                    recording.file(), "the rate is " + Text.number(source.rateHz()) + " Hz; " + remedy);
        }
    }

    private double boxMlPerUnit(ChannelRoles roles, FileChoices choices) {
        if (!roles.has(Role.BOX)) {
            return Double.NaN;
        }
        boolean given = settings.has(Setting.BOX_ML_PER_UNIT);
        ChannelChoice choice = choices.channels().get(Role.BOX);
        Optional<Unit> volume = roles.unit(Role.BOX).filter(Role.VOLUME::takes);
        if (volume.isEmpty() || (given && choice != null && choice.unit().isEmpty())) {
            return settings.number(Setting.BOX_ML_PER_UNIT);
        }
        if (given) {
            warnings.add("box_mL_per_unit was not used, as the box channel is in "
                    + volume.get().symbol() + "; --channel box=" + (roles.index(Role.BOX) + 1) + ":raw applies it");
        }
        return volume.get() == Unit.LITRE ? 1000 : 1;
    }

    /** {@link Source#hasBox} holds only if the box channel can be scaled to mL. */
    public Source source() {
        return source;
    }

    /** The file's settings, overridden by those of the command line. */
    public Settings settings() {
        return settings;
    }

    public boolean hasFlow() {
        return signals.roles().hasBreath();
    }

    /** Whether there is a box channel, in any unit. */
    public boolean hasBox() {
        return signals.roles().has(Role.BOX);
    }

    public void requireFlow() throws FormatException {
        if (!hasFlow()) {
            throw new FormatException(
                    recording.file(), signals.roles().whichIsFlow().text());
        }
    }

    /** What one unit of {@link #box} is in mL of the empty cabin; NaN if that is not known. */
    public double boxMlPerUnit() {
        return boxMlPerUnit;
    }

    /** Moves to the next sample; false at the end. */
    public boolean next() throws IOException {
        if (!signals.next()) {
            progress.close();
            if (samples == 0) {
                throw new FormatException(recording.file(), "the file holds no samples; export it again");
            }
            return false;
        }
        if ((++samples & PROGRESS_MASK) == 0) {
            progress.accept(recording.progress());
        }
        if (signals.isGap()) {
            flags = state | SampleFlags.GAP;
            return true;
        }
        flowLs = signals.flowLs();
        box = signals.box();
        mouthKpa = signals.mouthKpa();
        state = (source.hasPhases() ? SampleFlags.of(signals.phase()) : state & ~SampleFlags.SHUTTER_CLOSED)
                | (signals.shutterClosed() ? SampleFlags.SHUTTER_CLOSED : 0);
        flags = state
                | (signals.isClipped(Role.FLOW) ? SampleFlags.FLOW_CLIPPED : 0)
                | (signals.isClipped(Role.BOX) ? SampleFlags.BOX_CLIPPED : 0)
                | (signals.isClipped(Role.MOUTH) ? SampleFlags.MOUTH_CLIPPED : 0);
        return true;
    }

    /** As the sensor read it, inspiration positive. */
    public double flowLs() {
        return flowLs;
    }

    /** In the file's own unit: see {@link #boxMlPerUnit}. */
    public double box() {
        return box;
    }

    public double mouthKpa() {
        return mouthKpa;
    }

    /** Sets the gases of {@link Source#optional}, and adds their flag. A gas that this row lacks is NaN. */
    public void readGases(SensorSample into) {
        into.flags |= signals.readGases(into) ? SampleFlags.GAS_CLIPPED : 0;
    }

    public int flags() {
        return flags;
    }

    /** What was assumed or left out. Ask at the end of the file: some of it is found on the way. */
    public List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        all.addAll(signals.notes());
        return ReaderNotes.of(all);
    }

    @Override
    public void close() throws IOException {
        progress.close();
        recording.close();
    }
}

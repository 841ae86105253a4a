package org.bodybox.recording.signal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SensorSample;
import org.bodybox.recording.ChannelRequest;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Frames;
import org.bodybox.recording.Role;
import org.bodybox.recording.SignalFile;
import org.bodybox.recording.Text;
import org.bodybox.recording.Unit;

/**
 * A recording as a stream of samples by role, inspiration positive. A sample that lacks any of its channels is a
 * gap. A channel that the file does not have reads as 0. {@link #next} allocates nothing.
 */
public final class SampleReader {
    /** A flow or mouth pressure beyond these limits suggests a wrong unit. */
    private static final double HIGHEST_FLOW_LS = 25;

    private static final double HIGHEST_MOUTH_KPA = 40;

    private final SignalFile recording;
    private final ChannelRoles roles;
    private final List<ChannelRequest> requests = new ArrayList<>();
    private final int flowAt;
    private final int boxAt;
    private final int mouthAt;
    private final int shutterAt;
    private final int phaseAt;
    private final int firstGasAt;
    private final List<Channel> gases = new ArrayList<>();
    private final double[] gasFactors = new double[Channel.SLOTS];
    private final Unit flowUnit;
    private final Unit mouthUnit;
    private final double flowSign;
    private final BlockReader blocks;
    private final Frames frames;
    private final double[] values;
    private final SignalWarnings warnings = new SignalWarnings();
    private boolean gap;

    public SampleReader(SignalFile recording, FileChoices choices) throws IOException {
        this.recording = recording;
        roles = new ChannelRoles(recording, choices);
        if (!roles.questions().isEmpty()) {
            throw new FormatException(recording.file(), roles.questions().get(0).text());
        }
        Role breath = roles.has(Role.VOLUME) ? Role.VOLUME : Role.FLOW;
        flowAt = add(roles.request(breath));
        boxAt = add(roles.request(Role.BOX));
        mouthAt = add(roles.request(Role.MOUTH));
        if (requests.isEmpty()) {
            throw new FormatException(recording.file(), roles.whichIsFlow().text());
        }
        shutterAt = add(roles.request(Role.SHUTTER));
        phaseAt = add(roles.request(Role.PHASE));
        firstGasAt = requests.size();
        Channel.OPTIONAL.forEach(this::addGas);
        flowUnit = roles.unit(breath).orElse(Unit.LITRE_PER_SECOND);
        mouthUnit = roles.unit(Role.MOUTH).orElse(Unit.KILOPASCAL);
        boolean named =
                flowAt >= 0 && recording.channels().get(roles.index(breath)).expirationPositive();
        flowSign = named || choices.expirationPositive() ? -1 : 1;
        blocks = new BlockReader(recording, requests, roles, choices);
        if (Double.isNaN(blocks.rateHz())) {
            String cause =
                    roles.has(Role.TIME) ? "there are too few rows to give a rate" : "no column is named as time";
            throw new FormatException(recording.file(), cause + "; pass --rate HZ, or --channel time=NUMBER:s");
        }
        frames = breath == Role.VOLUME ? new FlowFromVolume(blocks, requests.size()) : blocks;
        values = new double[requests.size()];
    }

    private int add(ChannelRequest request) {
        if (request.channel() < 0) {
            return -1;
        }
        requests.add(request);
        return requests.size() - 1;
    }

    /** A gas with no unit is taken to be in its channel's. The analysis refuses readings that cannot be. */
    private void addGas(Channel gas) {
        Role role = Role.valueOf(gas.key().toUpperCase(Locale.ROOT));
        if (add(roles.request(role)) >= 0) {
            Unit own = Unit.named(gas.unit()).orElseThrow();
            gasFactors[gases.size()] = roles.unit(role).orElse(own).toStandard(1) / own.toStandard(1);
            gases.add(gas);
        }
    }

    public List<Channel> gases() {
        return List.copyOf(gases);
    }

    /** Sets each of the {@link #gases} in its channel's unit, or NaN, and tells whether any is at the end of its range. */
    public boolean readGases(SensorSample into) {
        for (int i = 0; i < gases.size(); i++) {
            into.set(gases.get(i), values[firstGasAt + i] * gasFactors[i]);
        }
        return !gases.isEmpty() && frames.clipped() >> firstGasAt != 0;
    }

    public ChannelRoles roles() {
        return roles;
    }

    public double rateHz() {
        return blocks.rateHz();
    }

    /** Moves to the next sample; false at the end. */
    public boolean next() throws IOException {
        if (!frames.next(values)) {
            return false;
        }
        double sum = 0;
        for (int i = 0; i < firstGasAt; i++) {
            sum += values[i];
        }
        gap = Double.isNaN(sum);
        if (warnings.count(gap)) {
            warnings.describeFirstGap(frames.place() + emptyChannel());
        }
        if (!gap) {
            check();
        }
        return true;
    }

    /** Names the empty channel for a message, unless all are empty. */
    private String emptyChannel() {
        int[] empty = IntStream.range(0, firstGasAt)
                .filter(slot -> Double.isNaN(values[slot]))
                .toArray();
        return empty.length == firstGasAt
                ? ""
                : ", where channel " + roles.label(requests.get(empty[0]).channel()) + " is empty";
    }

    private void check() throws FormatException {
        if (Math.abs(at(shutterAt) - 0.5) > 0.75) {
            throw new FormatException(
                    recording.file(),
                    "at " + frames.place() + " the shutter reads " + Text.number(at(shutterAt)) + ", not "
                            + requests.get(shutterAt).expected());
        }
        if (Math.abs(flowLs()) > HIGHEST_FLOW_LS) {
            warnings.implausible(Role.FLOW, flowLs(), "L/s", frames);
        }
        if (Math.abs(mouthKpa()) > HIGHEST_MOUTH_KPA) {
            warnings.implausible(Role.MOUTH, mouthKpa(), "kPa", frames);
        }
    }

    private double at(int slot) {
        return slot < 0 ? 0 : values[slot];
    }

    /** In a gap the values must not be used. */
    public boolean isGap() {
        return gap;
    }

    public double flowLs() {
        return flowSign * flowUnit.toStandard(at(flowAt));
    }

    /** In the file's own unit: see {@link ChannelRoles#unit}. */
    public double box() {
        return at(boxAt);
    }

    public double mouthKpa() {
        return mouthUnit.toStandard(at(mouthAt));
    }

    public boolean shutterClosed() {
        return at(shutterAt) > 0.5;
    }

    /** {@link Phase#IDLE} where the file gives none. */
    public Phase phase() {
        return phaseAt < 0 || Double.isNaN(values[phaseAt]) ? Phase.IDLE : Phase.of((int) values[phaseAt]);
    }

    /** Whether flow, box or mouth is at the end of what its channel can hold. */
    public boolean isClipped(Role role) {
        int slot = role == Role.BOX ? boxAt : role == Role.MOUTH ? mouthAt : flowAt;
        return slot >= 0 && (frames.clipped() >> slot & 1) != 0;
    }

    /** What was assumed, left out or odd in the samples so far, a line each. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(roles.notes());
        notes.addAll(blocks.notes());
        notes.addAll(warnings.notes());
        return notes;
    }
}

package org.bodybox.firmware.link;

import java.util.Arrays;
import org.bodybox.dsp.Analyser;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.Source;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.firmware.supervisor.ExaminationSetup;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.protocol.FrameEncoder;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.wire.CurvesEncoder;

/** The live curves: the conditioned samples, averaged down to 100 Hz or a little more. */
final class CurveWriter implements FirmwareListener {
    private static final double LEAST_RATE_HZ = 100;

    /** 40 ms of curves. Fewer points would waste the line on overhead, and more would delay the screen. */
    private static final int POINTS_PER_FRAME = 4;

    /** A washout is long and slow. Fewer frames leave its recording room on the line. */
    private static final int POINTS_IN_WASHOUT = 7;

    private static final int FIXED_COLUMNS = 4;

    private final Session session;
    private final double rateHz;
    private final int step;
    private final SensorSample calibrated;
    private final int[] optionalSlots;
    private final PointAverager means;
    private final Message message = new Message(FrameEncoder.MAX_MESSAGE_BYTES);
    private final CurvesEncoder out = new CurvesEncoder();

    /** For each phase, a bit for the slot of each analyser that it does not use. The line has no room for those. */
    private final int[] unusedSlots = new int[Phase.values().length];

    private Phase phase = Phase.IDLE;
    private int sendTo = Session.NONE;
    private boolean examining;
    private long rawSample = -1;
    private long examinationSample;
    private long frameSample;
    private long pointSample;
    private double levelL;

    /** The optional channels come from {@code calibrated}, and so are not aligned with the others. */
    CurveWriter(Session session, Source source, SensorSample calibrated) {
        this.session = session;
        this.calibrated = calibrated;
        rateHz = source.rateHz();
        optionalSlots = Channel.slots(source.optional());
        means = new PointAverager(FIXED_COLUMNS, source.optional());
        for (GasTest test : GasTest.values()) {
            for (Analyser analyser : test.analysers(source.optional())) {
                Arrays.stream(Phase.values())
                        .filter(each -> each != test.phase())
                        .forEach(each -> unusedSlots[each.ordinal()] |=
                                1 << analyser.channel().slot());
            }
        }
        step = (int) Math.max(1, rateHz / LEAST_RATE_HZ);
    }

    /** The session that wants curves, or {@link Session#NONE}. */
    void sendTo(int id) {
        sendTo = id;
    }

    @Override
    public void onRawSample(SensorSample raw) {
        rawSample = raw.index;
    }

    @Override
    public void onBegin(ExaminationSetup setup) {
        flush();
        examining = true;
        examinationSample = rawSample + 1;
    }

    @Override
    public void onEnd(ExaminationOutcome outcome) {
        flush();
        examining = false;
    }

    @Override
    public void onSample(
            double timeS, double flowLs, double volumeL, double shiftMl, double mouthKpa, double level, int flags) {
        // In an examination the aligned sample lags the raw one, so its number comes from its time.
        long sample = examining ? examinationSample + Math.round(timeS * rateHz) : rawSample;
        long point = sample - sample % step;
        if (point != pointSample) {
            means.dropPoint();
            pointSample = point;
        }
        means.add(0, flowLs);
        means.add(1, volumeL);
        means.add(2, shiftMl);
        means.add(3, mouthKpa);
        for (int i = 0; i < optionalSlots.length; i++) {
            means.add(FIXED_COLUMNS + i, calibrated.values[optionalSlots[i]]);
        }
        means.endSample(flags);
        phase = SampleFlags.phase(flags);
        if (sample - point == step - 1) {
            if (point != frameSample + (long) means.points() * step) {
                flush();
                frameSample = point;
            }
            means.endPoint();
            levelL = examining ? level : Double.NaN;
            if (means.points() >= (phase == Phase.WASHOUT ? POINTS_IN_WASHOUT : POINTS_PER_FRAME)) {
                flush();
            }
        }
    }

    private void flush() {
        if (sendTo != Session.NONE && means.points() > 0) {
            message.begin(out)
                    .session(Integer.toUnsignedLong(sendTo))
                    .sample(frameSample)
                    .step(step)
                    .timeS(examining ? (frameSample - examinationSample + (step - 1) / 2.0) / rateHz : Double.NaN)
                    .levelL((float) levelL);
            CurvesEncoder.PointsEncoder points = out.pointsCount(means.points());
            for (int i = 0; i < means.points(); i++) {
                points.next()
                        .flowLs(means.value(i, 0))
                        .volumeL(means.value(i, 1))
                        .shiftMl(means.value(i, 2))
                        .mouthKpa(means.value(i, 3))
                        .flags(means.lowFlags(i));
            }
            int length = means.writeColumns(examining ? unusedSlots[phase.ordinal()] : 0);
            Message whole = length == 0
                    ? message.endAsVersion0(out)
                    : message.end(out.putColumns(means.columnBytes, 0, length));
            session.stream(whole);
        }
        means.clearPoints();
    }
}

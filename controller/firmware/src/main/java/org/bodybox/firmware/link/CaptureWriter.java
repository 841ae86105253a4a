package org.bodybox.firmware.link;

import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SensorSample;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.firmware.supervisor.Refusal;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.wire.Lane;
import org.bodybox.protocol.wire.ReadingsEncoder;

/** Uncalibrated readings for a service routine, in the bulk lane. The host sees any loss from the sample count. */
final class CaptureWriter implements FirmwareListener {
    private static final int MESSAGES_PER_SECOND = 20;

    private final Session session;
    private final Sensors sensors;
    private final Channel[] channels;
    private final PointAverager means;
    private final Message message = new Message(Channel.SLOTS * PointAverager.COLUMN_BYTES);
    private final ReadingsEncoder out = new ReadingsEncoder();
    private volatile int step;
    private int sendTo;
    private long id;
    private int pointsPerMessage;

    CaptureWriter(Session session, Sensors sensors) {
        this.session = session;
        this.sensors = sensors;
        channels = sensors.source().channels().toArray(Channel[]::new);
        means = new PointAverager(Channel.STANDARD.size(), sensors.source().optional());
    }

    /** Each reading is the mean of {@code samples}; 0 stops. */
    void start(int sessionId, long commandId, int samples) {
        double rateHz = sensors.source().rateHz();
        if (samples < 0 || samples > rateHz) {
            throw new Refusal("a reading cannot stand for " + samples + " samples; ask for at least one a second");
        }
        sendTo = sessionId;
        id = commandId;
        step = samples;
        pointsPerMessage =
                (int) Math.max(1, Math.min(PointAverager.MAX_POINTS, readingsPerSecond() / MESSAGES_PER_SECOND));
        means.dropPoint();
        means.clearPoints();
    }

    void stop() {
        step = 0;
    }

    /** Any thread. */
    boolean running() {
        return step != 0;
    }

    double bytesPerSecond() {
        return readingsPerSecond()
                * (ReadingsEncoder.PointsEncoder.sbeBlockLength()
                        + Float.BYTES * sensors.source().optional().size());
    }

    private double readingsPerSecond() {
        return step == 0 ? 0 : sensors.source().rateHz() / step;
    }

    @Override
    public void onRawSample(SensorSample raw) {
        if (step == 0) {
            return;
        }
        for (int i = 0; i < channels.length; i++) {
            means.add(i, sensors.nominal(channels[i], raw));
        }
        means.endSample(raw.flags);
        if (means.summed() == step) {
            means.endPoint();
            if (means.points() == pointsPerMessage) {
                send(raw.index + 1 - (long) pointsPerMessage * step);
            }
        }
    }

    private void send(long firstSample) {
        ReadingsEncoder.PointsEncoder points =
                message.begin(out).id(id).sample(firstSample).step(step).pointsCount(means.points());
        for (int i = 0; i < means.points(); i++) {
            points.next()
                    .flow(means.value(i, 0))
                    .box(means.value(i, 1))
                    .mouth(means.value(i, 2))
                    .flags(means.lowFlags(i));
        }
        int length = means.writeColumns(0);
        Message whole =
                length == 0 ? message.endAsVersion0(out) : message.end(out.putColumns(means.columnBytes, 0, length));
        session.offer(sendTo, Lane.BULK, whole);
        means.clearPoints();
    }
}

package org.bodybox.firmware.link;

import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.BreathView;
import org.bodybox.dsp.result.Measured;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.TrialView;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.wire.BreathEncoder;
import org.bodybox.protocol.wire.Role;
import org.bodybox.protocol.wire.TrialEncoder;

/** Breaths and trials as messages. A live view is written without allocating. */
final class BreathAndTrialWriter {
    private static final Quantity[] QUANTITIES = Quantity.values();
    private static final Reason[] REASONS = Reason.values();

    private final Message message = new Message(Message.MAX_BYTES);
    private final BreathEncoder breathOut = new BreathEncoder();
    private final TrialEncoder trialOut = new TrialEncoder();
    private final Utf8 utf8 = new Utf8();

    Message breath(Role role, BreathView breath) {
        message.begin(breathOut)
                .role(role)
                .index(breath.index())
                .startS(breath.startS())
                .endS(breath.endS())
                .set(breath.set())
                .accepted(WireValues.bit(breath.accepted()));
        BreathEncoder.ValuesEncoder values = breathOut.valuesCount(countValues(breath));
        for (Quantity quantity : QUANTITIES) {
            if (Double.isFinite(breath.value(quantity))) {
                values.next().value(breath.value(quantity)).name(quantity.key());
            }
        }
        BreathEncoder.ReasonsEncoder reasons = breathOut.reasonsCount(Long.bitCount(breath.reasonBits()));
        for (Reason reason : REASONS) {
            if (breath.has(reason)) {
                reasons.next()
                        .code(reason.code())
                        .putCause(utf8.bytes, 0, utf8.encode(reason.cause()))
                        .putAdvice(utf8.bytes, 0, utf8.encode(reason.advice()));
            }
        }
        return message.end(breathOut.phase(breath.phase().key()));
    }

    Message trial(Role role, TrialView trial) {
        message.begin(trialOut)
                .role(role)
                .index(trial.index())
                .startS(trial.startS())
                .endS(trial.endS());
        TrialEncoder.ValuesEncoder values = trialOut.valuesCount(countValues(trial));
        for (Quantity quantity : QUANTITIES) {
            if (Double.isFinite(trial.value(quantity))) {
                values.next().value(trial.value(quantity)).name(quantity.key());
            }
        }
        TrialEncoder.ReasonsEncoder reasons = trialOut.reasonsCount(Long.bitCount(trial.reasonBits()));
        for (Reason reason : REASONS) {
            if (trial.has(reason)) {
                reasons.next()
                        .code(reason.code())
                        .putCause(utf8.bytes, 0, utf8.encode(reason.cause()))
                        .putAdvice(utf8.bytes, 0, utf8.encode(reason.advice()));
            }
        }
        return message.end(
                trialOut.kind(trial.kind().key()).quality(trial.quality().key()));
    }

    private static int countValues(Measured measured) {
        int count = 0;
        for (Quantity quantity : QUANTITIES) {
            count += Double.isFinite(measured.value(quantity)) ? 1 : 0;
        }
        return count;
    }
}

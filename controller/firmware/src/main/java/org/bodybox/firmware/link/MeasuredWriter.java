package org.bodybox.firmware.link;

import java.util.Map;
import java.util.Set;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.BreathView;
import org.bodybox.dsp.result.Measured;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Trial;
import org.bodybox.dsp.result.TrialView;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.wire.BreathEncoder;
import org.bodybox.protocol.wire.Role;
import org.bodybox.protocol.wire.TrialEncoder;

/** Breaths and trials as messages. A live view is written without allocating. */
final class MeasuredWriter {
    private static final Quantity[] QUANTITIES = Quantity.values();
    private static final Reason[] REASONS = Reason.values();

    private final Message message = new Message(Message.MAX_BYTES);
    private final BreathEncoder breathOut = new BreathEncoder();
    private final TrialEncoder trialOut = new TrialEncoder();
    private final Utf8 utf8 = new Utf8();

    Message breath(BreathView breath) {
        return breath(Role.FIRST, breath, breath.phase(), breath.set(), breath.accepted());
    }

    Message breath(Breath breath) {
        Final values = new Final(breath.index(), breath.startS(), breath.endS(), breath.reasons(), breath.values());
        return breath(Role.IN_FINDINGS, values, breath.phase(), breath.set(), breath.accepted());
    }

    Message trial(Role role, TrialView trial) {
        return trial(role, trial, trial.kind(), trial.quality());
    }

    Message trial(Trial trial) {
        Final values = new Final(trial.index(), trial.startS(), trial.endS(), trial.reasons(), trial.values());
        return trial(Role.IN_FINDINGS, values, trial.kind(), trial.quality());
    }

    private Message breath(Role role, Measured breath, Phase phase, int set, boolean accepted) {
        message.begin(breathOut)
                .role(role)
                .index(breath.index())
                .startS(breath.startS())
                .endS(breath.endS())
                .set(set)
                .accepted(Wire.bit(accepted));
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
        return message.end(breathOut.phase(phase.key()));
    }

    private Message trial(Role role, Measured trial, Phase kind, Quality quality) {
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
        return message.end(trialOut.kind(kind.key()).quality(quality.key()));
    }

    private static int countValues(Measured measured) {
        int count = 0;
        for (Quantity quantity : QUANTITIES) {
            count += Double.isFinite(measured.value(quantity)) ? 1 : 0;
        }
        return count;
    }

    /** A breath or trial of the findings, seen as a live one is. */
    private record Final(int index, double startS, double endS, Set<Reason> reasons, Map<Quantity, Double> values)
            implements Measured {
        @Override
        public long reasonBits() {
            return Reason.bitsOf(reasons);
        }

        @Override
        public boolean has(Reason reason) {
            return reasons.contains(reason);
        }

        @Override
        public double value(Quantity quantity) {
            Double value = values.get(quantity);
            return value == null ? Double.NaN : value;
        }
    }
}

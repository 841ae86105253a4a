package org.bodybox.firmware.supervisor;

import java.util.Arrays;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.result.BreathView;
import org.bodybox.dsp.result.TrialView;
import org.bodybox.dsp.result.WashoutBreathView;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.shutter.Fault;

/** Many listeners as one. An array, because an iterator or a lambda would allocate. */
final class Listeners implements FirmwareListener {
    private FirmwareListener[] all = {};
    private double lastVolumeL;

    void add(FirmwareListener listener) {
        all = Arrays.copyOf(all, all.length + 1);
        all[all.length - 1] = listener;
    }

    /** The volume of the latest live sample. */
    double volumeL() {
        return lastVolumeL;
    }

    @Override
    public void onRawSample(SensorSample raw) {
        for (FirmwareListener listener : all) {
            listener.onRawSample(raw);
        }
    }

    @Override
    public void onSample(
            double timeS, double flowLs, double volumeL, double shiftMl, double mouthKpa, double levelL, int flags) {
        lastVolumeL = volumeL;
        for (FirmwareListener listener : all) {
            listener.onSample(timeS, flowLs, volumeL, shiftMl, mouthKpa, levelL, flags);
        }
    }

    @Override
    public void onBreath(BreathView breath) {
        for (FirmwareListener listener : all) {
            listener.onBreath(breath);
        }
    }

    @Override
    public void onWashoutBreath(WashoutBreathView breath) {
        for (FirmwareListener listener : all) {
            listener.onWashoutBreath(breath);
        }
    }

    @Override
    public void onTrial(TrialView trial) {
        for (FirmwareListener listener : all) {
            listener.onTrial(trial);
        }
    }

    @Override
    public void onTrialRevised(TrialView trial) {
        for (FirmwareListener listener : all) {
            listener.onTrialRevised(trial);
        }
    }

    @Override
    public void onBegin(ExaminationSetup setup) {
        for (FirmwareListener listener : all) {
            listener.onBegin(setup);
        }
    }

    @Override
    public void onPrompt(Prompt prompt) {
        for (FirmwareListener listener : all) {
            listener.onPrompt(prompt);
        }
    }

    @Override
    public void onFault(Fault fault, boolean latched) {
        for (FirmwareListener listener : all) {
            listener.onFault(fault, latched);
        }
    }

    @Override
    public void onExclusion(Exclusion exclusion) {
        for (FirmwareListener listener : all) {
            listener.onExclusion(exclusion);
        }
    }

    @Override
    public void onEnd(ExaminationOutcome outcome) {
        for (FirmwareListener listener : all) {
            listener.onEnd(outcome);
        }
    }
}

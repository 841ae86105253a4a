package org.bodybox.hil.bench;

import org.bodybox.calibration.Calibration;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.VirtualBoard;
import org.bodybox.virtual.VirtualSite;

/** Five minutes of a virtual adult in the shut cabin, computed beforehand so that the model is in no figure. */
final class QuietBreathing {
    static final int SAMPLES = 300 * VirtualCabin.RATE_HZ;

    final double[] flow = new double[SAMPLES];
    final double[] box = new double[SAMPLES];
    final double[] mouth = new double[SAMPLES];
    final Sensors sensors;
    final Calibration calibration;
    final Settings settings;

    QuietBreathing() {
        VirtualCabin cabin = new VirtualCabin(Subject.HEALTHY, 1, Equipment.CALIBRATED);
        sensors = new VirtualBoard(cabin).sensors();
        calibration = VirtualSite.calibration(cabin);
        settings = VirtualSite.settings(cabin)
                .overriddenBy(calibration.settings())
                .overriddenBy(VirtualSite.subject(cabin, Subject.HEALTHY));
        for (int i = 0; i < SAMPLES; i++) {
            cabin.step(false, false, false);
            flow[i] = cabin.flowCounts();
            box[i] = cabin.boxCounts();
            mouth[i] = cabin.mouthCounts();
        }
    }

    void fill(Inputs inputs, int sample) {
        inputs.status = Inputs.Status.SAMPLE;
        inputs.set(Channel.FLOW, flow[sample]);
        inputs.set(Channel.BOX, box[sample]);
        inputs.set(Channel.MOUTH, mouth[sample]);
    }
}

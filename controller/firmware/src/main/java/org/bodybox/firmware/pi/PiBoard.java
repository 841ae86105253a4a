package org.bodybox.firmware.pi;

import com.pi4j.exception.Pi4JException;
import java.util.List;
import java.util.Map;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Output;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.config.Wiring;
import org.bodybox.firmware.pi.driver.Actuator;
import org.bodybox.firmware.pi.driver.Ads131m04;
import org.bodybox.firmware.pi.driver.Switches;
import org.jspecify.annotations.Nullable;

/** The reference board. The ADC's data-ready line paces it. */
final class PiBoard implements Board {
    /** Short enough that the switches are still read, and the guard still acts, while the ADC is silent. */
    private static final int WAIT_MS = 5;

    private final Sensors sensors;
    private final int[] slots;
    private final int[] adcInputs;
    private final Ads131m04 adc;
    private final @Nullable Ads131m04 second;
    private final Switches switches;
    private final Output[] fitted;
    private final Actuator[] actuators;

    PiBoard(
            Wiring wiring,
            Ads131m04 adc,
            @Nullable Ads131m04 second,
            Switches switches,
            Map<Output, Actuator> outputs) {
        this.adc = adc;
        this.second = second;
        this.switches = switches;
        sensors = wiring.sensors(Ads131m04.RATE_HZ);
        List<Channel> channels = sensors.source().channels();
        slots = Channel.slots(channels);
        adcInputs = channels.stream()
                .mapToInt(channel -> wiring.input(channel).index())
                .toArray();
        fitted = outputs.keySet().toArray(Output[]::new);
        actuators = outputs.values().toArray(Actuator[]::new);
    }

    @Override
    public Sensors sensors() {
        return sensors;
    }

    @Override
    public void read(Inputs inputs) {
        Ads131m04.Reading reading = adc.read(WAIT_MS);
        inputs.missed = adc.missed();
        inputs.readyNanos = adc.readyNanos();
        inputs.waitedMs = reading == Ads131m04.Reading.SILENT ? WAIT_MS : 0;
        inputs.flags = switches.read();
        // A failed second ADC costs only the gases.
        boolean secondLost =
                second != null && reading != Ads131m04.Reading.SILENT && second.read(0) != Ads131m04.Reading.SAMPLE;
        if (reading != Ads131m04.Reading.SAMPLE) {
            inputs.status = reading == Ads131m04.Reading.SILENT ? Inputs.Status.SILENT : Inputs.Status.CORRUPT;
            return;
        }
        inputs.status = Inputs.Status.SAMPLE;
        for (int i = 0; i < slots.length; i++) {
            if (adcInputs[i] < Wiring.SECOND_ADC_INPUT) {
                inputs.values[slots[i]] = adc.counts(adcInputs[i]);
            } else if (second != null && !secondLost) {
                inputs.values[slots[i]] = second.counts(adcInputs[i] - Wiring.SECOND_ADC_INPUT);
            }
        }
        inputs.flags |= sensors.clippedFlags(inputs) | (secondLost ? SampleFlags.GAS_CLIPPED : 0);
    }

    @Override
    public void write(Outputs outputs) {
        for (int i = 0; i < fitted.length; i++) {
            if (fitted[i] == Output.SHUTTER) {
                actuators[i].energise(outputs.energised(Output.SHUTTER));
            } else {
                actuators[i].hold(outputs.energised(fitted[i]));
            }
        }
    }

    /** Releases every other output too, as the loop does on a fault: the loop may be what has failed. */
    @Override
    public void openShutter() {
        for (Actuator actuator : actuators) {
            release(actuator);
        }
    }

    private static void release(Actuator actuator) {
        try {
            actuator.release();
        } catch (Pi4JException e) {
            // The caller is the last line of defence and must live to try again. The position switch reports the rest.
        }
    }
}

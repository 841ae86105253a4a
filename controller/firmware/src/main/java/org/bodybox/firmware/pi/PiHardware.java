package org.bodybox.firmware.pi;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.exception.Pi4JException;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputConfig;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBus;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.io.spi.SpiProvider;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Output;
import org.bodybox.firmware.config.Wiring;
import org.bodybox.firmware.linux.Libc;
import org.bodybox.firmware.pi.driver.Actuator;
import org.bodybox.firmware.pi.driver.Ads131m04;
import org.bodybox.firmware.pi.driver.Bme280;
import org.bodybox.firmware.pi.driver.Switches;
import org.bodybox.firmware.pi.provider.BusNodes;
import org.bodybox.firmware.pi.provider.FallingEdges;
import org.bodybox.firmware.pi.provider.GpioChip;
import org.bodybox.firmware.pi.provider.GpioInputProvider;
import org.bodybox.firmware.pi.provider.GpioOutputProvider;
import org.bodybox.firmware.pi.provider.I2cDevProvider;
import org.bodybox.firmware.pi.provider.SpiDevProvider;
import org.bodybox.firmware.selftest.ChipStatus;
import org.jspecify.annotations.Nullable;

/** Every part of the board, opened on providers that are named here: Pi4J's own search would settle for mocks. */
public final class PiHardware implements ChipStatus, AutoCloseable {
    /** The class of another {@link SpiProvider} on the class path, to compare with ours. */
    private static final String SPI_PROVIDER_PROPERTY = "bodybox.spiProvider";

    /** Time is the sample count, so an error in the rate is the same error in every volume. */
    private static final double RATE_TOLERANCE = 0.01;

    private final Context pi4j;
    private final Ads131m04 adc;
    private final @Nullable Ads131m04 secondAdc;
    private final PiBoard board;
    private final AmbientMonitor ambient;

    private PiHardware(Context pi4j, GpioInputProvider inputs, Wiring wiring) {
        this.pi4j = pi4j;
        Wiring.Pins pins = wiring.pins();
        Map<Output, Actuator> outputs = new EnumMap<>(Output.class);
        pins.outputs().forEach((output, pin) -> outputs.put(output, actuator(output.key(), pin)));
        Switches switches = new Switches(
                inputs.create(pulledUp("shutter_switch", pins.shutterSwitch())),
                inputs.create(pulledUp("door", pins.door())),
                inputs.create(pulledUp("stop_button", pins.stopButton())));
        int[] gains = {1, 1, 1, 1, 1, 1, 1, 1};
        for (Wiring.AdcInput input : wiring.channels().values()) {
            gains[input.index()] = input.gain();
        }
        FallingEdges dataReady = inputs.createEdges(pulledUp("data_ready", pins.dataReady()));
        adc = new Ads131m04(spi(wiring.adc()), dataReady, Arrays.copyOf(gains, Wiring.SECOND_ADC_INPUT));
        secondAdc = wiring.hasSecondAdc()
                ? adc.follower(
                        spi(wiring.adc().second()), Arrays.copyOfRange(gains, Wiring.SECOND_ADC_INPUT, gains.length))
                : null;
        adc.configure(dataReady);
        if (secondAdc != null) {
            secondAdc.configure(dataReady);
        }
        board = new PiBoard(wiring, adc, secondAdc, switches, outputs);
        ambient = new AmbientMonitor(new Bme280(i2c(wiring.ambient())));
    }

    /** Drives the shutter's line low and lets it go, with as little as possible before it. */
    public static void openShutter(Libc libc, Wiring.ShutterPin pin) throws IOException {
        try (GpioChip chip = GpioChip.find(libc, pin.chip())) {
            chip.driveLow(pin.line(), "shutter");
        } catch (Pi4JException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Names every device node that cannot be opened, with its remedy, so that one reboot mends them all. */
    public static List<String> missingDevices(Libc libc, Wiring wiring) {
        List<String> missing = new ArrayList<>();
        for (Runnable attempt : List.<Runnable>of(
                () -> GpioChip.find(libc, wiring.pins().chip()).close(),
                () -> {
                    tryToOpen(libc, wiring.adc());
                    if (wiring.hasSecondAdc()) {
                        tryToOpen(libc, wiring.adc().second());
                    }
                },
                () -> libc.close(BusNodes.openI2c(libc, wiring.ambient().i2cBus())))) {
            try {
                attempt.run();
            } catch (Pi4JException e) {
                missing.add(String.valueOf(e.getMessage()));
            }
        }
        return missing;
    }

    private static void tryToOpen(Libc libc, Wiring.Adc bus) {
        libc.close(BusNodes.openSpi(libc, bus.spiBus(), bus.chipSelect()));
    }

    /** Takes the lines, all outputs low, and sets up the chips. A chip that does not answer is for the self-test. */
    public static PiHardware open(Libc libc, Wiring wiring) throws IOException {
        try (GpioChip chip = GpioChip.find(libc, wiring.pins().chip())) {
            GpioInputProvider inputs = new GpioInputProvider(libc, chip);
            Context pi4j = Pi4J.newContextBuilder()
                    .noAutoDetect()
                    .add(new GpioOutputProvider(chip), inputs, spiProvider(libc), new I2cDevProvider(libc))
                    .build();
            try {
                PiHardware hardware = new PiHardware(pi4j, inputs, wiring);
                hardware.ambient.start();
                return hardware;
            } catch (RuntimeException e) {
                pi4j.shutdown();
                throw e;
            }
        } catch (Pi4JException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    public Board board() {
        return board;
    }

    /** How often either ADC has lost its registers. Any thread. */
    public long adcBrownOuts() {
        return adc.brownOuts() + (secondAdc == null ? 0 : secondAdc.brownOuts());
    }

    /** Edges on the data-ready line that were noise. Any thread. */
    public long falseEdges() {
        return adc.falseEdges();
    }

    @Override
    public Settings ambient() {
        return ambient.settings(System.nanoTime());
    }

    @Override
    public Optional<String> ambientProblem() {
        return ambient.problem(System.nanoTime());
    }

    @Override
    public Optional<String> adcSetupProblem() {
        return setupProblem(adc)
                .or(() -> Optional.ofNullable(secondAdc)
                        .flatMap(PiHardware::setupProblem)
                        .map(why -> "the second ADC, for the gases: " + why));
    }

    private static Optional<String> setupProblem(Ads131m04 adc) {
        return Optional.ofNullable(
                switch (adc.setup()) {
                    case OK -> null;
                    case BUS_ERROR -> "the SPI transfer fails; see dmesg";
                    case NO_ANSWER -> "it does not answer; check its supply and the four SPI wires";
                    case WRONG_CHIP -> "it is not an ADS131M04; fit the four-channel part";
                    case REGISTERS_DIFFER -> "its registers do not read back; shorten the wires or lower adc.spi_hz";
                });
    }

    @Override
    public Optional<String> adcRateProblem() {
        double rateHz = adc.measuredRateHz();
        return Math.abs(rateHz / Ads131m04.RATE_HZ - 1) <= RATE_TOLERANCE
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT, "it samples at %.0f Hz, not 1000; check that its clock is 8.192 MHz", rateHz));
    }

    /** Stop the sample thread first. Every output is driven low before its line is let go. */
    @Override
    public void close() {
        board.openShutter();
        ambient.close();
        pi4j.shutdown();
    }

    private static SpiProvider spiProvider(Libc libc) throws IOException {
        String name = System.getProperty(SPI_PROVIDER_PROPERTY);
        try {
            return name == null
                    ? new SpiDevProvider(libc)
                    : Class.forName(name)
                            .asSubclass(SpiProvider.class)
                            .getConstructor()
                            .newInstance();
        } catch (ReflectiveOperationException | ClassCastException e) {
            throw new IOException(
                    name + " is not an SPI provider on the class path; unset " + SPI_PROVIDER_PROPERTY, e);
        }
    }

    private Actuator actuator(String name, int pin) {
        return new Actuator(pi4j.create(DigitalOutput.newConfigBuilder(pi4j)
                .id(name)
                .address(pin)
                .initial(DigitalState.LOW)
                .shutdown(DigitalState.LOW)
                .build()));
    }

    private DigitalInputConfig pulledUp(String name, int pin) {
        return DigitalInput.newConfigBuilder(pi4j)
                .id(name)
                .address(pin)
                .pull(PullResistance.PULL_UP)
                .debounce(0L)
                .build();
    }

    private Spi spi(Wiring.Adc bus) {
        return pi4j.create(Spi.newConfigBuilder(pi4j)
                .id("adc" + bus.chipSelect())
                .bus(SpiBus.getByNumber(bus.spiBus()))
                .channel(bus.chipSelect())
                .mode(SpiMode.MODE_1)
                .baud(bus.spiHz())
                .build());
    }

    private I2C i2c(Wiring.Ambient bus) {
        return pi4j.create(I2C.newConfigBuilder(pi4j)
                .id("ambient")
                .bus(bus.i2cBus())
                .device(bus.address())
                .build());
    }
}

package org.bodybox.firmware.config;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Source;
import org.bodybox.firmware.board.Output;
import org.bodybox.firmware.board.Sensors;

/** Where each part is connected, and what the sensors' voltages stand for. */
public record Wiring(Pins pins, Adc adc, Ambient ambient, Map<Channel, AdcInput> channels) {
    /** Line numbers on the GPIO chip whose label starts with {@code chip}. */
    public record Pins(
            String chip, Map<Output, Integer> outputs, int shutterSwitch, int door, int stopButton, int dataReady) {}

    /** The one pin that must be found even in a file that is otherwise wrong. */
    public record ShutterPin(String chip, int line) {}

    public record Adc(int spiBus, int chipSelect, int spiHz) {
        public Adc second() {
            return new Adc(spiBus, 1 - chipSelect, spiHz);
        }
    }

    public record Ambient(int i2cBus, int address) {}

    /** Where a sensor is on the ADC. {@code fullScale} is the reading at its highest count, negative for a reversed sensor. */
    public record AdcInput(int index, int gain, double fullScale) {}

    private static final String RASPBERRY_PI = "pinctrl-";

    /** Inputs from this one on are those of a second ADC, on the bus's other chip select. Only gases may use it. */
    public static final int SECOND_ADC_INPUT = 4;

    private static final int FIRST_PIN = 2;
    private static final int LAST_PIN = 63;

    /** A Raspberry Pi pulls the pins below this one up from power-on, and the others down. */
    private static final int FIRST_PULLED_DOWN = 9;

    public Sensors sensors(double rateHz) {
        List<Channel> optional =
                Channel.OPTIONAL.stream().filter(channels::containsKey).toList();
        return Sensors.ofFullScale(Source.cabin(rateHz).with(optional), channel -> input(channel).fullScale);
    }

    public boolean hasSecondAdc() {
        return channels.values().stream().anyMatch(input -> input.index >= SECOND_ADC_INPUT);
    }

    /** Of a channel that this cabin has. */
    public AdcInput input(Channel channel) {
        return Objects.requireNonNull(channels.get(channel));
    }

    static Wiring read(Toml toml, String port) throws ConfigurationException {
        Adc adc = new Adc(
                toml.integer("adc.spi_bus", 0, 0, 6),
                toml.integer("adc.chip_select", 0, 0, 1),
                toml.integer("adc.spi_hz", 4_000_000, 1_000_000, 25_000_000));
        Ambient ambient = new Ambient(
                toml.integer("ambient.i2c_bus", 1, 0, 255), toml.oneOf("ambient.address", 0x76, List.of(0x76, 0x77)));
        return new Wiring(pins(toml, adc, ambient, port), adc, ambient, channels(toml, Channel.OPTIONAL));
    }

    static Map<Channel, AdcInput> channels(Toml toml, List<Channel> optional) throws ConfigurationException {
        Map<Integer, String> taken = new HashMap<>();
        Map<Channel, AdcInput> channels = new HashMap<>();
        for (Channel channel : Channel.STANDARD) {
            channels.put(channel, adcInput(toml, taken, channel));
        }
        for (Channel channel : optional) {
            if (toml.has("sensors." + channel.key())) {
                channels.put(channel, adcInput(toml, taken, channel));
            }
        }
        return Map.copyOf(channels);
    }

    static ShutterPin shutterPin(Toml toml) throws ConfigurationException {
        String chip = toml.text("pins.chip", RASPBERRY_PI, "[!-~][ -~]{0,30}", "the start of a GPIO chip's label");
        return new ShutterPin(chip, toml.integer("pins.shutter", Output.SHUTTER.usualPin(), FIRST_PIN, LAST_PIN));
    }

    private static Pins pins(Toml toml, Adc adc, Ambient ambient, String port) throws ConfigurationException {
        ShutterPin shutter = shutterPin(toml);
        Map<Integer, String> taken = new HashMap<>();
        if (shutter.chip.startsWith(RASPBERRY_PI)) {
            reserve(taken, adc.spiBus == 0, "the SPI bus", List.of(7, 8, 9, 10, 11));
            reserve(taken, ambient.i2cBus == 1, "the I2C bus", List.of(2, 3));
            reserve(taken, port.matches("/dev/(ttyAMA0|ttyS0|serial0)"), "the serial port", List.of(14, 15));
        }
        Map<Output, Integer> outputs = new EnumMap<>(Output.class);
        for (Output output : Output.values()) {
            String key = "pins." + output.key();
            if (output.usualPin() != Output.NO_PIN || toml.has(key)) {
                int pin = pin(toml, taken, key, output.usualPin());
                if (shutter.chip.startsWith(RASPBERRY_PI) && pin < FIRST_PULLED_DOWN) {
                    throw toml.refusal(key + " cannot be " + pin + ", which is pulled high at power-on and would switch"
                            + " it on; choose a pin from 16 to 27");
                }
                outputs.put(output, pin);
            }
        }
        return new Pins(
                shutter.chip,
                Collections.unmodifiableMap(outputs),
                pin(toml, taken, "pins.shutter_switch", 27),
                pin(toml, taken, "pins.door", 5),
                pin(toml, taken, "pins.stop_button", 6),
                pin(toml, taken, "pins.data_ready", 25));
    }

    private static void reserve(Map<Integer, String> taken, boolean inUse, String user, List<Integer> pins) {
        if (inUse) {
            pins.forEach(pin -> taken.put(pin, user));
        }
    }

    private static int pin(Toml toml, Map<Integer, String> taken, String key, int fallback)
            throws ConfigurationException {
        return claim(toml, taken, key, toml.integer(key, fallback, FIRST_PIN, LAST_PIN));
    }

    private static AdcInput adcInput(Toml toml, Map<Integer, String> taken, Channel channel)
            throws ConfigurationException {
        String table = "sensors." + channel.key() + ".";
        int last = (Channel.OPTIONAL.contains(channel) ? 2 : 1) * SECOND_ADC_INPUT - 1;
        int index = toml.integer(table + "channel", Math.min(channel.slot(), last), 0, last);
        Channel.Range range = channel.range();
        return new AdcInput(
                claim(toml, taken, table + "channel", index),
                toml.oneOf(table + "gain", 1, List.of(1, 2, 4, 8, 16, 32, 64, 128)),
                toml.number(table + "range_" + channel.unitKey(), range.usual(), range.least(), range.most())
                        * (toml.flag(table + "reversed", false) ? -1 : 1));
    }

    private static int claim(Toml toml, Map<Integer, String> taken, String key, int number)
            throws ConfigurationException {
        String other = taken.putIfAbsent(number, key);
        if (other != null) {
            throw toml.refusal(key + " cannot be " + number + ", which " + other + " uses; give each its own");
        }
        return number;
    }
}

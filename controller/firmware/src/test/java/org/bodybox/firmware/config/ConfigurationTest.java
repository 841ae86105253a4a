package org.bodybox.firmware.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Setting;
import org.bodybox.firmware.board.Output;
import org.bodybox.firmware.loop.BenchBoard;
import org.bodybox.shutter.ShutterLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
    private static final Path SHIPPED = Path.of("../../deploy/bodybox.toml");

    @TempDir
    Path folder;

    @Test
    void theShippedFileShowsTheDefaults() throws IOException {
        assertThat(Configuration.load(SHIPPED)).isEqualTo(load("cabin.volume_L = 830"));
    }

    @Test
    void theShippedFilesCommentedKeysAreKnown() throws IOException {
        Configuration all = load(Files.readString(SHIPPED).replaceAll("(?m)^# (\\w+ = )", "$1"));
        assertThat(all.cabin().number(Setting.DEAD_SPACE_L)).isEqualTo(0.1);
        assertThat(all.cabin().number(Setting.THERMAL_GAIN)).isEqualTo(0.045);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "windows-1252, false"})
    void itOpensAfterAWindowsEditorHasSavedIt(String charset, boolean marked) throws IOException {
        String text = Files.readString(SHIPPED).replace("/dev/ttyAMA0", "/dev/série") + "# 20 °C";
        byte[] saved = ((marked ? "\uFEFF" : "") + text.replace("\n", "\r\n")).getBytes(Charset.forName(charset));
        assertThat(Configuration.load(Files.write(folder.resolve("saved.toml"), saved)))
                .isEqualTo(load(text));
    }

    @Test
    void formatOneStaysReadable() throws IOException {
        Configuration read = load("""
                format = 1
                serial_number = "BB-007"
                link = { port = "/dev/ttyUSB0", baud = 921600 }
                storage = { folder = "state", recordings_MB = 100, logs_MB = 2 }
                cabin = { volume_L = 98, dead_space_L = 0.01, expired_flow_factor = 1.03, thermal_gain = 0.04 }
                limits.frc_closure_ms = 10000
                limits.rest_ms = 60000
                limits.shutter_travel_ms = 20
                limits.mouth_kPa = 3
                limits.sealed_minutes = 30
                limits.no_breath_s = 60
                limits.closed_s_per_minute = 30
                calibration = { daily_hours = 24, periodic_days = 90, control_days = 7, refuse_when_overdue = true }
                realtime = { priority = 0, cpu = -1, lock_memory = false }
                adc = { spi_bus = 1, chip_select = 1, spi_hz = 2_000_000 }
                ambient = { i2c_bus = 3, address = 0x77 }
                sensors.flow = { channel = 3, gain = 8, range_L_s = 1.5, reversed = true }
                sensors.box.range_mL = 100
                sensors.mouth.range_kPa = 5
                [pins]
                chip = "pinctrl-rp1"
                shutter = 14
                shutter_switch = 2
                vent = 10
                pump = 11
                door = 3
                stop_button = 4
                data_ready = 7
                """);
        assertThat(read.serialNumber()).isEqualTo("BB-007");
        assertThat(read.link()).isEqualTo(new Configuration.SerialPort("/dev/ttyUSB0", 921_600));
        assertThat(read.storage())
                .isEqualTo(new Configuration.StateFolder(folder.resolve("state"), 100_000_000, 2_000_000));
        assertThat(read.cabin().number(Setting.CABIN_L)).isEqualTo(98);
        assertThat(read.limits()).isEqualTo(new ShutterLimits(10_000, 60_000, 20, 3, 30, 60, 30));
        assertThat(read.checks().refuseOverdue()).isTrue();
        assertThat(read.scheduling()).isEqualTo(new Configuration.Scheduling(0, -1, false));
        assertThat(read.wiring().pins())
                .isEqualTo(new Wiring.Pins(
                        "pinctrl-rp1", Map.of(Output.SHUTTER, 14, Output.VENT, 10, Output.PUMP, 11), 2, 3, 4, 7));
        assertThat(read.wiring().input(Channel.FLOW)).isEqualTo(new Wiring.AdcInput(3, 8, -1.5));
        assertThat(read.wiring().sensors(1000).perUnit(Channel.FLOW)).isEqualTo(-1.5 / 8_388_608);
    }

    @Test
    void aCabinHasAnOptionalChannelOnlyIfItsTableIsThere() throws IOException {
        List<Channel> oxygen = List.of(BenchBoard.OXYGEN);
        Path file = Files.writeString(folder.resolve("gas.toml"), "format = 1");
        assertThat(Wiring.channels(Toml.read(file), oxygen)).containsOnlyKeys(Channel.STANDARD);
        Files.writeString(file, "sensors.o2.range_percent = 120");
        assertThat(Wiring.channels(Toml.read(file), oxygen))
                .containsEntry(BenchBoard.OXYGEN, new Wiring.AdcInput(3, 1, 120));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            limits.sealed_minutes = 31        | give a whole number from 1 to 30
            limits.no_breath_s = 61           | give a whole number from 10 to 60
            limits.closed_s_per_minute = 31   | give a whole number from 5 to 30
            pins.shuter = 17                  | unknown key pins.shuter; did you mean pins.shutter?
            limits.mouth_kpa = 3              | did you mean limits.mouth_kPa?
            pins.baud = 9600                  | unknown key pins.baud; did you mean link.baud?
            [pin]                             | unknown key pin;
            "pins.shutter" = 12               | unknown key "pins.shutter"
            pins = 17                         | pins is a table, not a value
            pins.shutter = "17"               | pins.shutter cannot be "17"; give a whole number from 2 to 63
            pins.shutter = 17.5               | pins.shutter cannot be 17.5
            pins.shutter = 4294967313         | pins.shutter cannot be 4294967313
            pins.shutter = 4                  | pulled high at power-on
            pins.vent = 4                     | pins.vent cannot be 4, which is pulled high at power-on
            pins.pump = 5                     | pins.pump cannot be 5, which is pulled high at power-on
            pins.door = 17                    | pins.door cannot be 17, which pins.shutter uses
            pins.pump = 10                    | which the SPI bus uses
            pins.pump = 14                    | which the serial port uses
            sensors.box.channel = 0           | which sensors.flow.channel uses
            sensors.box.gain = 3              | give one of 1, 2, 4, 8, 16, 32, 64, 128
            sensors.mouth.range_kPa = 3       | limits.mouth_kPa cannot be 4.0, which the sensor never reads
            limits.frc_closure_ms = 10001     | give a whole number from 1500 to 10000
            limits.mouth_kPa = nan            | give a number from 1 to 10
            cabin.volume_L = 0.83             | cabin.volume_L cannot be 0.83; give a number from 20 to 3000
            cabin.volume_L = 830,5            | line 1 is not TOML
            cabin.volume_L =\u00A0830         | line 1 holds a no-break space
            link.port = ""                    | link.port cannot be ""
            link.port = /dev/ttyUSB0          | text in straight double quotes
            realtime.lock_memory = "no"       | give true or false
            ` `                               | it has no keys
            format = 2                        | format 2 is newer than this version reads
            """)
    void aMistakeIsOneLineWithItsKeyAndTheRemedy(String line, String message) {
        assertThatThrownBy(() -> load(line))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("bodybox.toml: ")
                .hasMessageContaining(message)
                .hasMessageNotContaining("\n");
    }

    @Test
    void theShuttersPinIsFoundInAFileThatIsOtherwiseWrong() throws IOException {
        Path file = Files.writeString(folder.resolve("wrong.toml"), "pins.shutter = 22\nlink.baud = 1\nwhat = 1");
        assertThat(Configuration.shutterPin(file)).isEqualTo(new Wiring.ShutterPin("pinctrl-", 22));
    }

    private Configuration load(String text) throws IOException {
        return Configuration.load(Files.writeString(folder.resolve("bodybox.toml"), text));
    }
}

package org.bodybox.firmware.config;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.bodybox.calibration.AcceptanceLimit;
import org.bodybox.calibration.AcceptanceLimits;
import org.bodybox.calibration.store.CalibrationPolicy;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.shutter.GasLimits;
import org.bodybox.shutter.ShutterLimits;

/**
 * One cabin's configuration, checked. {@code deploy/bodybox.toml} explains each key.
 *
 * @param cabin what the analysis needs to know of the cabin and no routine measures
 */
public record Configuration(
        String serialNumber,
        SerialPort link,
        StateFolder storage,
        Settings cabin,
        ShutterLimits limits,
        CalibrationPolicy checks,
        Scheduling scheduling,
        Wiring wiring) {
    /** Where the package puts the file. */
    public static final String INSTALLED = "/etc/bodybox/bodybox.toml";

    private static final int FORMAT = 1;
    private static final long MEGABYTE = 1_000_000;

    /** Braces would be read as placeholders in the log's file name. */
    private static final String PATH = "(?!\\s)[^\\p{Cntrl}{}]{1,255}";

    private static final List<Integer> BAUD_RATES = List.of(
            57_600, 115_200, 230_400, 460_800, 500_000, 921_600, 1_000_000, 1_500_000, 2_000_000, 3_000_000, 4_000_000);

    public record SerialPort(String port, int baud) {}

    /** The state folder, which outlives upgrades, and how much of it recordings and logs may take. */
    public record StateFolder(Path folder, long recordingQuotaBytes, long logBytes) {
        public Path calibration() {
            return folder.resolve("calibration");
        }

        public Path recordings() {
            return folder.resolve("recordings");
        }

        public Path logs() {
            return folder.resolve("logs");
        }
    }

    /** For the sample thread. Priority 0 is ordinary scheduling, and processor -1 is any. */
    public record Scheduling(int priority, int cpu, boolean lockMemory) {
        /** Below the kernel's interrupt threads, which bring the samples. */
        public static final int USUAL_PRIORITY = 45;

        /** Leaves room for the watchdog above it. */
        public static final int HIGHEST_PRIORITY = 98;

        public static final int LAST_CPU = 1023;
    }

    /** A relative state folder counts from the file's own folder. */
    public static Configuration load(Path file) throws IOException {
        Toml toml = Toml.read(file);
        int format = toml.integer("format", FORMAT, 1, Integer.MAX_VALUE);
        if (format > FORMAT) {
            throw toml.refusal("format " + format + " is newer than this version reads; update Bodybox");
        }
        SerialPort link = new SerialPort(
                toml.text("link.port", "/dev/ttyAMA0", PATH, "a serial port such as /dev/ttyAMA0"),
                toml.oneOf("link.baud", 115_200, BAUD_RATES));
        Wiring wiring = Wiring.read(toml, link.port());
        GasParts gases = GasParts.read(toml, wiring);
        Configuration configuration = new Configuration(
                toml.text("serial_number", "unset", "[\\w.-]{1,32}", "up to 32 letters, digits, dots or dashes"),
                link,
                storage(toml, file),
                cabin(toml).overriddenBy(gases.settings()),
                limits(toml, gases.limits()),
                checks(toml),
                new Scheduling(
                        toml.integer("realtime.priority", Scheduling.USUAL_PRIORITY, 0, Scheduling.HIGHEST_PRIORITY),
                        toml.integer("realtime.cpu", 3, -1, Scheduling.LAST_CPU),
                        toml.flag("realtime.lock_memory", true)),
                wiring);
        toml.refuseUnknownKeys();
        double mouthRangeKpa =
                Math.abs(configuration.wiring.input(Channel.MOUTH).fullScale());
        if (configuration.limits.mouthKpa() >= mouthRangeKpa) {
            throw toml.refusal(String.format(
                    Locale.ROOT,
                    "limits.mouth_kPa cannot be %s, which the sensor never reads; keep it under"
                            + " sensors.mouth.range_kPa, %s",
                    configuration.limits.mouthKpa(),
                    mouthRangeKpa));
        }
        return configuration;
    }

    /** Reads only where the shutter is, so that a mistake in any other key cannot keep it closed. */
    public static Wiring.ShutterPin shutterPin(Path file) throws IOException {
        return Wiring.shutterPin(Toml.read(file));
    }

    private static StateFolder storage(Toml toml, Path file) throws ConfigurationException {
        String folder = toml.text("storage.folder", "/var/lib/bodybox", PATH, "a folder such as /var/lib/bodybox");
        return new StateFolder(
                file.toAbsolutePath().resolveSibling(folder).normalize(),
                MEGABYTE * toml.integer("storage.recordings_MB", 2000, 50, 10_000_000),
                MEGABYTE * toml.integer("storage.logs_MB", 10, 1, 1000));
    }

    private static CalibrationPolicy checks(Toml toml) throws ConfigurationException {
        AcceptanceLimits limits = AcceptanceLimits.DEFAULT;
        for (AcceptanceLimit limit : AcceptanceLimit.values()) {
            limits = limits.with(
                    limit, toml.number("calibration." + limit.key(), limit.fallback(), limit.min(), limit.max()));
        }
        return new CalibrationPolicy(
                limits,
                TimeUnit.HOURS.toSeconds(toml.integer("calibration.daily_hours", 6, 1, 168)),
                TimeUnit.DAYS.toSeconds(toml.integer("calibration.periodic_days", 365, 1, 1096)),
                TimeUnit.DAYS.toSeconds(toml.integer("calibration.control_days", 31, 1, 366)),
                toml.flag("calibration.refuse_when_overdue", false));
    }

    private static Settings cabin(Toml toml) throws ConfigurationException {
        Settings cabin = Settings.NONE;
        cabin = with(cabin, toml, "cabin.volume_L", Setting.CABIN_L);
        cabin = with(cabin, toml, "cabin.dead_space_L", Setting.DEAD_SPACE_L);
        cabin = with(cabin, toml, "cabin.expired_flow_factor", Setting.EXPIRED_FLOW_FACTOR);
        return with(cabin, toml, "cabin.thermal_gain", Setting.THERMAL_GAIN);
    }

    /** A setting that is left out stays unset, so that results warn of its default. */
    private static Settings with(Settings settings, Toml toml, String key, Setting setting)
            throws ConfigurationException {
        double value = toml.number(key, Double.NaN, setting.min(), setting.max());
        return Double.isNaN(value) ? settings : settings.with(setting, value);
    }

    private static ShutterLimits limits(Toml toml, GasLimits gases) throws ConfigurationException {
        ShutterLimits usual = ShutterLimits.DEFAULT;
        return new ShutterLimits(
                toml.integer("limits.frc_closure_ms", usual.frcClosureMs(), 1500, ShutterLimits.LONGEST_CLOSURE_MS),
                toml.integer("limits.rest_ms", usual.restMs(), 1000, 60_000),
                toml.integer("limits.shutter_travel_ms", usual.travelMs(), 20, 500),
                toml.number("limits.mouth_kPa", usual.mouthKpa(), 1, 10),
                toml.integer("limits.sealed_minutes", usual.sealedMinutes(), 1, ShutterLimits.MOST_SEALED_MINUTES),
                toml.integer("limits.no_breath_s", usual.noBreathS(), 10, ShutterLimits.MOST_NO_BREATH_S),
                toml.integer(
                        "limits.closed_s_per_minute",
                        usual.closedSPerMinute(),
                        5,
                        ShutterLimits.MOST_CLOSED_S_PER_MINUTE),
                gases);
    }
}

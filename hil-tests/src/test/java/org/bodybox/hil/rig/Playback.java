package org.bodybox.hil.rig;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Source;
import org.bodybox.host.input.SignalInput;
import org.bodybox.service.cli.FileOptions;
import org.bodybox.service.cli.SettingOptions;
import picocli.CommandLine;

/** A recording in memory, in nominal units, for a {@link Player}. */
public record Playback(Source source, Map<String, String> settings, List<Sample> samples) {
    public record Sample(double flowLs, double boxMl, double mouthKpa, int flags) {
        public Sample withFlags(int others) {
            return new Sample(flowLs, boxMl, mouthKpa, others);
        }
    }

    @CommandLine.Command
    static final class NoOptions {
        @CommandLine.Mixin
        FileOptions file = new FileOptions();
    }

    public static Playback read(Path file) throws IOException {
        FileOptions defaults = CommandLine.populateCommand(new NoOptions()).file;
        try (SignalInput input = defaults.open(file, new SettingOptions())) {
            input.requireFlow();
            Source source = input.source();
            List<Sample> samples = new ArrayList<>();
            while (input.next()) {
                samples.add(new Sample(
                        input.flowLs(),
                        source.hasBox() ? input.box() * input.boxMlPerUnit() : 0,
                        source.hasMouth() ? input.mouthKpa() : 0,
                        input.flags()));
            }
            Map<String, String> settings = input.settings().toMap();
            settings.remove(Setting.BOX_ML_PER_UNIT.key());
            return new Playback(source, settings, samples);
        }
    }

    /** The first stretch of quiet breathing with the shutter open, interpolated to the board's rate. */
    public Playback quietBreathing(double rateHz) {
        List<Sample> quiet = samples.stream()
                .dropWhile(sample -> !isQuiet(sample))
                .takeWhile(Playback::isQuiet)
                .toList();
        List<Sample> fine = new ArrayList<>();
        for (double at = 0; at < quiet.size() - 1; at = fine.size() * source.rateHz() / rateHz) {
            Sample a = quiet.get((int) at);
            Sample b = quiet.get((int) at + 1);
            double share = at % 1;
            fine.add(new Sample(
                    a.flowLs + share * (b.flowLs - a.flowLs),
                    a.boxMl + share * (b.boxMl - a.boxMl),
                    a.mouthKpa + share * (b.mouthKpa - a.mouthKpa),
                    0));
        }
        return new Playback(Source.cabin(rateHz), settings, fine);
    }

    private static boolean isQuiet(Sample sample) {
        return SampleFlags.phase(sample.flags) == Phase.TIDAL
                && !SampleFlags.has(sample.flags, SampleFlags.SHUTTER_CLOSED);
    }

    /** As text that {@code analyze} reads, with the channels that the source has. */
    public Path write(Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            for (Map.Entry<String, String> setting : settings.entrySet()) {
                out.write("# " + setting.getKey() + ": " + setting.getValue() + "\n");
            }
            out.write(row("time_s", "flow_L_s", "box_mL", "mouth_kPa", "shutter", "phase"));
            for (int i = 0; i < samples.size(); i++) {
                Sample sample = samples.get(i);
                boolean gap = SampleFlags.has(sample.flags, SampleFlags.GAP);
                out.write(row(
                        i / source.rateHz(),
                        gap ? "" : sample.flowLs,
                        gap ? "" : sample.boxMl,
                        gap ? "" : sample.mouthKpa,
                        SampleFlags.has(sample.flags, SampleFlags.SHUTTER_CLOSED) ? 1 : 0,
                        SampleFlags.phase(sample.flags).name().toLowerCase(Locale.ROOT)));
            }
        }
        return file;
    }

    private String row(Object time, Object flow, Object box, Object mouth, Object shutter, Object phase) {
        return time + "," + flow
                + (source.hasBox() ? "," + box : "")
                + (source.hasMouth() ? "," + mouth : "")
                + (source.hasShutter() ? "," + shutter : "")
                + (source.hasPhases() ? "," + phase : "")
                + "\n";
    }
}

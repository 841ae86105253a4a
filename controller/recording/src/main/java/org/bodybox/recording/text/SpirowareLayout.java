package org.bodybox.recording.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bodybox.dsp.Setting;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.HeaderLine;
import org.bodybox.recording.Text;

/** Spiroware's "B" export of a washout. Its names have no units, and its last heading holds the device's settings. */
final class SpirowareLayout {
    private static final Map<String, String> UNITS =
            Map.of("Time", "ms", "Flow_BTPS", "L/s", "O2", "%", "CO2", "%", "N2", "%");

    private SpirowareLayout() {}

    static boolean recognises(List<Preview.Row> rows) {
        return !rows.isEmpty() && rows.get(0).text().matches("(?s)Time\\tFlow_BTPS\\t.*\\t\"?\\(SPW_V.*");
    }

    /** The rows must have been split at tabs. */
    static Layout of(Path file, List<Preview.Row> rows) throws FormatException {
        if (rows.size() < 2) {
            throw new FormatException(file, "the file holds no samples; export it again");
        }
        List<String> names = rows.get(0).cells().stream()
                .takeWhile(name -> !name.startsWith("(SPW_V"))
                .toList();
        List<String> units =
                names.stream().map(name -> UNITS.getOrDefault(name, "")).toList();
        List<Preview.Row> body = rows.subList(1, rows.size());
        return new Layout(
                Layout.columns(names, units, body, (byte) '\t'), body.get(0).line(), names.size(), Double.NaN);
    }

    /** The device has aligned the gases, and corrected flow for BTPS and for the gas. */
    static List<HeaderLine> settings(Preview.Row heading) {
        List<HeaderLine> lines = new ArrayList<>();
        for (Setting aligned : List.of(Setting.N2_DELAY_S, Setting.N2_TAU_S)) {
            lines.add(new HeaderLine(heading.line(), aligned.key(), "0", true));
        }
        lines.add(new HeaderLine(heading.line(), Setting.OXYGEN_FLOW_FACTOR.key(), "1", true));
        addLitres(lines, heading, "Pre", Setting.DEAD_SPACE_BEFORE_SAMPLING_L);
        addLitres(lines, heading, "Post", Setting.DEAD_SPACE_AFTER_SAMPLING_L);
        return lines;
    }

    private static void addLitres(List<HeaderLine> lines, Preview.Row heading, String name, Setting setting) {
        Matcher field = Pattern.compile(";" + name + "=([0-9]{1,6}([.,][0-9]{1,9})?)[;)]")
                .matcher(heading.text());
        if (field.find()) {
            double litres = Double.parseDouble(field.group(1).replace(',', '.')) / 1000;
            lines.add(new HeaderLine(heading.line(), setting.key(), Text.number(litres), true));
        }
    }
}

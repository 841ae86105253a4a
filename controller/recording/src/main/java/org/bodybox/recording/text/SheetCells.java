package org.bodybox.recording.text;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** The cells of a workbook as text. A number keeps all its digits, and its format says only what kind it is. */
final class SheetCells {
    private enum Kind {
        NUMBER,
        PER_CENT,
        ZERO_PADDED,
        DATE,
        TIME
    }

    /** The parts of a format that are shown as they are, or choose a colour or a language. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*]|general");

    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

    private final Map<String, Kind> kinds = new HashMap<>();

    /** Up to the last that holds anything. A formula gives the value that was saved with it. */
    List<String> of(Row row) {
        List<String> texts = new ArrayList<>(row.getCellCount());
        row.forEach(cell -> texts.add(text(cell)));
        while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
            texts.remove(texts.size() - 1);
        }
        return texts;
    }

    private String text(@Nullable Cell cell) {
        if (cell == null || cell.getValue() == null) {
            return cell == null ? "" : Objects.requireNonNullElse(cell.getRawValue(), "");
        }
        if (!(cell.getValue() instanceof BigDecimal stored) || !Double.isFinite(stored.doubleValue())) {
            return cell.getValue().toString();
        }
        // A workbook stores 2.2 as 2.2000000000000002.
        BigDecimal number = BigDecimal.valueOf(stored.doubleValue()).stripTrailingZeros();
        String plain = number.toPlainString();
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        return switch (kinds.computeIfAbsent(format, SheetCells::kind)) {
            case NUMBER -> plain;
            case PER_CENT -> number.movePointRight(2).toPlainString() + "%";
            case ZERO_PADDED ->
                "0".repeat(plain.matches("\\d+") ? Math.max(0, format.length() - plain.length()) : 0) + plain;
            case DATE -> {
                LocalDateTime time = cell.asDate();
                yield time.toLocalDate() + (number.scale() > 0 ? " " + CLOCK.format(time) : "");
            }
            case TIME -> clock(stored.doubleValue());
        };
    }

    private static Kind kind(String format) {
        String codes = LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (codes.contains("d") || codes.contains("y")) {
            return Kind.DATE;
        }
        if (codes.contains("h") || codes.contains("s") || codes.contains("m")) {
            return Kind.TIME;
        }
        return codes.contains("%") ? Kind.PER_CENT : format.matches("00+") ? Kind.ZERO_PADDED : Kind.NUMBER;
    }

    private static String clock(double days) {
        long micros = Math.round(days * 86_400e6);
        long seconds = micros / 1_000_000;
        String fraction = micros % 1_000_000 == 0
                ? ""
                : "." + Long.toString(1_000_000 + micros % 1_000_000).substring(1);
        return String.format(
                Locale.ROOT, "%02d:%02d:%02d%s", seconds / 3600, seconds / 60 % 60, seconds % 60, fraction);
    }
}

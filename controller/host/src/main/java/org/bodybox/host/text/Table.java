package org.bodybox.host.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Columns of text, lined up for a terminal. */
public final class Table {
    private final List<List<String>> rows = new ArrayList<>();
    private final String alignment;

    /** One letter a column: {@code l} for left, {@code r} for right. */
    public Table(String alignment) {
        this.alignment = alignment;
    }

    /** The text with its control characters as spaces, so that nothing a user typed can steer a terminal. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }

    public void row(String... cells) {
        rows.add(List.of(cells).stream().map(Table::printable).toList());
    }

    public void print(PrintWriter out) {
        int[] widths = new int[alignment.length()];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.append("  ").append(alignment.charAt(i) == 'r' ? padding + row.get(i) : row.get(i) + padding);
            }
            out.println(line.toString().stripTrailing());
        }
    }
}

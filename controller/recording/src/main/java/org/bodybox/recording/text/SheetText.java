package org.bodybox.recording.text;

import static org.bodybox.recording.FormatException.quote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Text;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/**
 * One sheet of a workbook as comma-separated UTF-8, so that it is read by the same rules as text. It is made a row at a
 * time, and each line has the number of its row.
 */
final class SheetText extends InputStream {
    private static final int JUDGED_ROWS = 50;

    private final Path file;
    private final ReadableWorkbook workbook;
    private final SheetCells cells = new SheetCells();
    private final Iterator<Row> rows;
    private ByteBuffer pending = ByteBuffer.allocate(0);
    private int line;
    private int widest;

    private SheetText(Path file, ReadableWorkbook workbook, String sheet, Predicate<String> isKnownName)
            throws IOException {
        this.file = file;
        this.workbook = workbook;
        rows = (sheet.isEmpty() ? likeliest(isKnownName) : named(sheet))
                .openStream()
                .iterator();
    }

    /** With an empty {@code sheet}, the only one that has cells, or else the only one with a row of known names. */
    static InputStream open(Path file, String sheet, Predicate<String> isKnownName) throws IOException {
        ReadableWorkbook workbook = null;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Workbooks.checkSize(file, zip);
            boolean styled = zip.stream().anyMatch(part -> part.getName().matches("(?i)xl/styles\\d*\\.xml"));
            workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true));
            return new SheetText(file, workbook, sheet, isKnownName);
        } catch (IOException | RuntimeException e) {
            if (workbook != null) {
                workbook.close();
            }
            throw e instanceof FormatException known ? known : Workbooks.damaged(file);
        }
    }

    private Sheet named(String name) throws FormatException {
        List<Sheet> all = workbook.getSheets().toList();
        return all.stream()
                .filter(sheet -> Text.trim(sheet.getName()).equalsIgnoreCase(name))
                .findFirst()
                .or(() -> all.stream()
                        .filter(sheet -> name.equals(Integer.toString(sheet.getIndex() + 1)))
                        .findFirst())
                .orElseThrow(() -> new FormatException(
                        file, "there is no sheet " + quote(name) + "; give --sheet one of " + list(all)));
    }

    private Sheet likeliest(Predicate<String> isKnownName) throws IOException {
        List<Sheet> filled = new ArrayList<>();
        List<Sheet> headed = new ArrayList<>();
        for (Sheet sheet : workbook.getSheets().toList()) {
            if (sheet.getVisibility() != SheetVisibility.VISIBLE) {
                continue;
            }
            try (Stream<Row> all = sheet.openStream()) {
                List<List<String>> top = all.map(cells::of)
                        .filter(row -> !row.isEmpty())
                        .limit(JUDGED_ROWS)
                        .toList();
                if (!top.isEmpty()) {
                    filled.add(sheet);
                }
                if (top.stream()
                        .anyMatch(row -> row.stream().filter(isKnownName).count() > 1)) {
                    headed.add(sheet);
                }
            }
        }
        List<Sheet> meant = headed.isEmpty() ? filled : headed;
        if (meant.size() != 1) {
            throw new FormatException(
                    file,
                    meant.isEmpty()
                            ? "the workbook is empty; check the name, or pick a hidden sheet with --sheet"
                            : "the sheets " + list(meant) + " could each be meant; pick one with --sheet");
        }
        return meant.get(0);
    }

    private static String list(List<Sheet> sheets) {
        return sheets.stream().limit(20).map(sheet -> quote(sheet.getName())).collect(Collectors.joining(", "));
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] to, int offset, int length) throws IOException {
        try {
            if (!pending.hasRemaining()) {
                if (!rows.hasNext()) {
                    return -1;
                }
                pending = ByteBuffer.wrap(lines(rows.next()).getBytes(StandardCharsets.UTF_8));
            }
        } catch (RuntimeException e) {
            throw Workbooks.damaged(file);
        }
        int count = Math.min(length, pending.remaining());
        pending.get(to, offset, count);
        return count;
    }

    /** The row, after a line for each empty one above it, which a workbook does not store. */
    private String lines(Row row) throws FormatException {
        if (row.getRowNum() > SheetWriter.MOST_ROWS) {
            throw Workbooks.damaged(file);
        }
        StringBuilder text = new StringBuilder();
        while (++line < row.getRowNum()) {
            text.append('\n');
        }
        List<String> texts = cells.of(row);
        widest = Math.max(widest, texts.size());
        for (int i = 0; i < widest; i++) {
            String cell = i < texts.size() ? texts.get(i).replace('\n', ' ').replace('\r', ' ') : "";
            boolean quoted = cell.indexOf(',') >= 0 || cell.indexOf('"') >= 0;
            text.append(i == 0 ? "" : ",").append(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
        }
        return text.append('\n').toString();
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}

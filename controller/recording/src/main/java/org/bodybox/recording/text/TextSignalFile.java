package org.bodybox.recording.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.bodybox.recording.Annotation;
import org.bodybox.recording.ChannelInfo;
import org.bodybox.recording.ChannelRequest;
import org.bodybox.recording.Frames;
import org.bodybox.recording.HeaderLine;
import org.bodybox.recording.SignalFile;
import org.bodybox.recording.Timing;

/** Delimited text, a sheet of a workbook, or a text export of LabChart, AcqKnowledge or Spiroware, as a {@link SignalFile}. */
public final class TextSignalFile implements SignalFile {
    private static final int JUDGED_ROWS = 300;

    private final CellReader cells;
    private final boolean labChart;
    private final List<HeaderLine> headerLines;
    private final Set<String> notes = new LinkedHashSet<>();
    private Layout layout;

    private TextSignalFile(CellReader cells) throws IOException {
        this.cells = cells;
        cells.mark();
        List<Preview.Row> rows = Preview.detect(cells);
        labChart = LabChartLayout.recognises(rows);
        if (labChart) {
            if (rows.stream().anyMatch(row -> row.text().startsWith("Interval=\t"))) {
                cells.separator = '\t';
            }
            layout = LabChartLayout.of(cells, Preview.read(cells, JUDGED_ROWS));
            headerLines = List.of();
        } else if (SpirowareLayout.recognises(rows)) {
            cells.separator = '\t';
            layout = SpirowareLayout.of(cells.file, Preview.read(cells, JUDGED_ROWS));
            headerLines = SpirowareLayout.settings(rows.get(0));
        } else if (AcqKnowledgeLayout.recognises(rows)) {
            layout = AcqKnowledgeLayout.of(cells.file, rows, cells.separator);
            headerLines = List.of();
        } else {
            PlainLayout plain = new PlainLayout(cells.file, rows, cells.separator);
            layout = plain.layout();
            headerLines = plain.headerLines();
        }
        moveToSamples();
    }

    /** {@code sheet} is empty unless the user picked one of a workbook. */
    public static TextSignalFile open(Path file, String sheet) throws IOException {
        CellReader cells = new CellReader(file, sheet, name -> PlainLayout.hasRole(List.of(name)));
        try {
            return new TextSignalFile(cells);
        } catch (IOException e) {
            cells.close();
            throw e;
        }
    }

    private void moveToSamples() throws IOException {
        cells.release();
        while (cells.next()) {
            if (cells.line() >= layout.firstLine()) {
                cells.unread();
                return;
            }
        }
    }

    @Override
    public Path file() {
        return cells.file;
    }

    @Override
    public String format() {
        if (cells.workbook) {
            return "sheet of a workbook";
        }
        String between = switch (cells.separator) {
            case ',' -> "commas";
            case ';' -> "semicolons";
            case '|' -> "bars";
            case ' ' -> "spaces";
            default -> "tabs";
        };
        String columns = layout.width() == 1 ? "text in one column" : "text separated by " + between;
        String other = Double.isNaN(layout.intervalS()) ? columns : "AcqKnowledge text export";
        return (labChart ? "LabChart text export" : other) + (hasDecimalComma() ? ", with a decimal comma" : "");
    }

    @Override
    public boolean hasDecimalComma() {
        return layout.columns().stream().anyMatch(column -> column.mark() == ',');
    }

    @Override
    public List<HeaderLine> headerLines() {
        return headerLines;
    }

    @Override
    public List<ChannelInfo> channels() {
        return layout.columns().stream().map(Layout.Column::channel).toList();
    }

    @Override
    public Frames frames(List<ChannelRequest> requests, Timing timing, Consumer<Annotation> annotations)
            throws IOException {
        Timing used = timing;
        if (!Double.isNaN(layout.intervalS())) {
            double rateHz = new TimeSpacing(layout.intervalS(), 0, 0).rateHz(1);
            timing.checkAgainst(file(), rateHz, 0.005);
            used = new Timing(timing.channel(), timing.unit(), rateHz);
        }
        return new TextFrames(cells, layout, requests, used, annotations, notes);
    }

    @Override
    public boolean nextBlock() throws IOException {
        while (labChart && cells.next()) {
            if (LabChartLayout.startsBlock(cells)) {
                cells.unread();
                cells.mark();
                layout = LabChartLayout.of(cells, Preview.read(cells, JUDGED_ROWS));
                moveToSamples();
                return true;
            }
        }
        return false;
    }

    @Override
    public List<String> notes() {
        return List.copyOf(notes);
    }

    @Override
    public double progress() {
        return cells.progress();
    }

    @Override
    public void close() throws IOException {
        cells.close();
    }
}

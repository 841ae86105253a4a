package org.bodybox.recording.text;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out the columns that stay empty. That is known only at the end, so the rows wait in a temporary file, which
 * keeps the memory flat.
 */
public final class FilledColumns implements TableWriter, Closeable {
    private static final int HELD_BYTES = 1 << 20;
    private static final int EMPTY = 0;
    private static final int NUMBER = 1;
    private static final int TEXT = 2;
    private static final int COPIED = 3;

    private final TableWriter target;
    private final List<String> names = new ArrayList<>();
    private final BitSet kept = new BitSet();
    private final ByteArrayOutputStream held = new ByteArrayOutputStream();
    private @Nullable FileChannel spilled;
    private int column;
    private long rows;

    public FilledColumns(TableWriter target) {
        this.target = target;
    }

    /** Adds a column that is written even if it stays empty. */
    public void always(String name) {
        kept.set(names.size());
        names.add(name);
    }

    public void ifFilled(String name) {
        names.add(name);
    }

    @Override
    public void setting(String key, String value) throws IOException {
        target.setting(key, value);
    }

    @Override
    public TableWriter text(String text) {
        return hold(TEXT, text);
    }

    @Override
    public TableWriter copied(String cell) {
        return hold(COPIED, cell);
    }

    @Override
    public TableWriter number(double value) {
        if (begin(Double.isFinite(value) ? NUMBER : EMPTY)) {
            held.writeBytes(ByteBuffer.allocate(Double.BYTES).putDouble(value).array());
        }
        return this;
    }

    private TableWriter hold(int kind, String text) {
        if (begin(text.isEmpty() ? EMPTY : kind)) {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            held.writeBytes(
                    ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
            held.writeBytes(bytes);
        }
        return this;
    }

    private boolean begin(int kind) {
        held.write(kind);
        kept.set(column, kind != EMPTY || kept.get(column));
        column++;
        return kind != EMPTY;
    }

    /** The row must have a cell for each column. */
    @Override
    public void endRow() throws IOException {
        if (column != names.size()) {
            throw new IllegalStateException(column + " cells for " + names.size() + " columns");
        }
        column = 0;
        rows++;
        if (held.size() > HELD_BYTES) {
            if (spilled == null) {
                spilled = FileChannel.open(
                        Files.createTempFile("bodybox", ".rows"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            held.writeTo(Channels.newOutputStream(spilled));
            held.reset();
        }
    }

    /** The number of rows so far, without the heading. */
    public long rows() {
        return rows;
    }

    @Override
    public void finish() throws IOException {
        kept.stream().forEach(index -> target.text(names.get(index)));
        target.endRow();
        InputStream earlier =
                spilled == null ? InputStream.nullInputStream() : Channels.newInputStream(spilled.position(0));
        DataInputStream in = new DataInputStream(new BufferedInputStream(
                new SequenceInputStream(earlier, new ByteArrayInputStream(held.toByteArray()))));
        for (long row = 0; row < rows; row++) {
            for (int index = 0; index < names.size(); index++) {
                int kind = in.readByte();
                if (kind == TEXT) {
                    target.text(readText(in));
                } else if (kind == COPIED) {
                    target.copied(readText(in));
                } else if (kept.get(index)) {
                    target.number(kind == NUMBER ? in.readDouble() : Double.NaN);
                }
            }
            target.endRow();
        }
        target.finish();
    }

    private static String readText(DataInputStream in) throws IOException {
        return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
    }

    @Override
    public void close() throws IOException {
        if (spilled != null) {
            spilled.close();
        }
    }
}

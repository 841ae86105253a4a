package org.bodybox.firmware.link;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.zip.CRC32;
import org.bodybox.firmware.recorder.RecordingStore;
import org.bodybox.protocol.SamplePacker;
import org.bodybox.protocol.Services;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.wire.Outcome;
import org.bodybox.protocol.wire.PieceEncoder;
import org.jspecify.annotations.Nullable;

/** The transfer thread: sends one recording at a time, and follows one that still grows without allocating. */
final class RecordingTransfer implements AutoCloseable {
    /** Holds the count of records, which is the only part of a recording that changes once written. */
    private static final int HEADER_BYTES = 256;

    private static final String DISPLACED = "another transfer has begun; fetch one recording at a time";

    private record Order(int host, long id, String name) {}

    private final Session session;
    private final RecordingStore store;
    private final BulkSender sender;
    private final PieceEncoder out = new PieceEncoder();
    private final byte[] piece = new byte[SamplePacker.PIECE_BYTES];
    private final byte[] packed = new byte[SamplePacker.PACKED_BYTES];
    private final SamplePacker packer = new SamplePacker();
    private @Nullable Order waiting;
    private @Nullable Order current;
    private @Nullable RandomAccessFile file;
    private long sentBytes;
    private boolean headerResent;

    RecordingTransfer(Session session, RecordingStore store) {
        this.session = session;
        this.store = store;
        sender = new BulkSender(session);
    }

    /** Takes the place of any earlier order, which is refused. */
    void begin(int host, long id, String name, BulkSender callers) {
        Order displaced;
        synchronized (this) {
            displaced = waiting;
            waiting = new Order(host, id, name);
        }
        if (displaced != null) {
            callers.reply(displaced.host(), displaced.id(), Outcome.REFUSED, DISPLACED);
        }
    }

    /** Returns whether there was anything to do. */
    boolean turn() {
        if (sender.busy()) {
            return sender.flush();
        }
        Order order = current == null ? takeOrder() : current;
        if (order == null) {
            return false;
        }
        try {
            return advance(order);
        } catch (IOException e) {
            end(order, Outcome.REFUSED, String.valueOf(e.getMessage()));
            return true;
        }
    }

    @Override
    public void close() {
        closeFile();
        packer.close();
    }

    private synchronized @Nullable Order takeOrder() {
        current = waiting;
        waiting = null;
        sentBytes = 0;
        headerResent = false;
        return current;
    }

    private boolean advance(Order order) throws IOException {
        requireWanted(order);
        // Asked before the file is looked at, so that its last bytes cannot be missed.
        boolean growing = store.isGrowing(order.name());
        if (file == null) {
            file = store.open(order.name()).orElse(null);
        }
        if (file == null) {
            if (growing) {
                return false;
            }
            throw new IOException("the board has no recording " + order.name() + "; see 'bodybox recordings'");
        }
        int size = (int) Math.min(piece.length, file.length() - sentBytes);
        if (size > 0) {
            sendPiece(order, file, sentBytes, size);
            sentBytes += size;
        } else if (growing) {
            return false;
        } else if (!headerResent) {
            sendPiece(order, file, 0, (int) Math.min(HEADER_BYTES, sentBytes));
            headerResent = true;
        } else {
            end(order, Outcome.DONE, checksum(file));
        }
        return true;
    }

    private void sendPiece(Order order, RandomAccessFile from, long position, int size) throws IOException {
        from.seek(position);
        from.readFully(piece, 0, size);
        sender.message.begin(out).id(order.id()).position(position).size(size);
        sender.message.end(out.putPacked(packed, 0, packer.pack(piece, size, packed)));
        sender.send(order.host());
    }

    private String checksum(RandomAccessFile of) throws IOException {
        CRC32 crc = new CRC32();
        of.seek(0);
        for (int count = of.read(piece); count > 0; count = of.read(piece)) {
            crc.update(piece, 0, count);
        }
        return Services.checksum(of.length(), crc.getValue());
    }

    private void end(Order order, Outcome outcome, String text) {
        sender.reply(order.host(), order.id(), outcome, text);
        current = null;
        closeFile();
    }

    @SuppressWarnings("EmptyCatch") // the file was only read
    private void closeFile() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException harmless) {
        }
        file = null;
    }

    private synchronized void requireWanted(Order order) throws IOException {
        if (waiting != null || session.id() != order.host()) {
            throw new IOException(DISPLACED);
        }
    }
}

package org.bodybox.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.DataFormatException;
import org.bodybox.files.PrivateFiles;
import org.bodybox.protocol.HostConnection;
import org.bodybox.protocol.SamplePacker;
import org.bodybox.protocol.Services;

/**
 * Copies a recording from the board. The target appears only once it is whole, checked and on the disk. One thread.
 */
final class Download implements HostConnection.Transfer {
    private static final String PARTIAL_SUFFIX = ".part";

    private final Connection connection;
    private final String name;
    private final Path target;
    private final Path partial;
    private final FileChannel file;
    private final Call call;
    private long bytes;

    /** Begins the transfer, in place of any earlier one. */
    Download(Connection connection, String name, Path target) throws IOException {
        if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(target.toString(), null, "already exists; choose another name");
        }
        this.connection = connection;
        this.name = name;
        this.target = target.toAbsolutePath();
        partial = this.target.resolveSibling(
                target.getFileName() + "." + Long.toHexString(System.nanoTime()) + PARTIAL_SUFFIX);
        file = FileChannel.open(PrivateFiles.createFile(partial), StandardOpenOption.WRITE);
        call = connection.request(Services.FETCH, name.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public boolean advance() throws IOException {
        // The reply follows the last piece, so it is looked at first.
        boolean answered = call.reply.isDone();
        for (Call.Piece piece = call.pieces.poll(); piece != null; piece = call.pieces.poll()) {
            write(piece);
        }
        if (!answered) {
            return false;
        }
        String promised = new String(connection.await(call.reply), StandardCharsets.UTF_8);
        file.force(true);
        file.close();
        if (!promised.equals(checksum(partial))) {
            throw new IOException("the copy of " + name + " differs from the board's; fetch it again");
        }
        Files.move(partial, target);
        PrivateFiles.syncFolder(target.resolveSibling("."));
        deletePartialCopies(target);
        return true;
    }

    @Override
    public Path partial() {
        return partial;
    }

    @Override
    public long bytes() {
        return bytes;
    }

    /** Drops a copy that is not whole. */
    @Override
    public void close() throws IOException {
        connection.forget(call);
        try {
            file.close();
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Waits for the whole recording, and marks it as collected. */
    void complete(LongConsumer progress) throws IOException {
        for (boolean whole = false; !whole; ) {
            boolean news = connection
                    .platform()
                    .waitUntil(() -> !call.pieces.isEmpty() || call.reply.isDone(), Duration.ofSeconds(1));
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException("interrupted while waiting for the board");
            }
            if (news) {
                whole = advance();
                progress.accept(bytes);
            } else if (connection.silentTooLong()) {
                throw connection.lost("the board has been silent for 30 s");
            }
        }
        connection.await(connection.markCollected(name));
    }

    /** Those that a host left when it was killed. */
    private static void deletePartialCopies(Path target) throws IOException {
        String copy = Pattern.quote(String.valueOf(target.getFileName())) + "\\.[0-9a-f]{1,16}\\" + PARTIAL_SUFFIX;
        try (DirectoryStream<Path> copies = Files.newDirectoryStream(
                target.resolveSibling("."),
                each -> String.valueOf(each.getFileName()).matches(copy))) {
            for (Path each : copies) {
                Files.deleteIfExists(each);
            }
        }
    }

    private void write(Call.Piece piece) throws IOException {
        try {
            if (piece.offset() < 0 || piece.offset() > bytes) {
                throw new DataFormatException("a piece lies outside the file");
            }
            ByteBuffer data = ByteBuffer.wrap(SamplePacker.unpack(piece.packed(), piece.size()));
            while (data.hasRemaining()) {
                file.write(data, piece.offset() + data.position());
            }
            bytes = Math.max(bytes, piece.offset() + data.position());
        } catch (DataFormatException e) {
            throw new IOException("the board sent a damaged recording (" + e.getMessage() + "); fetch it again", e);
        }
    }

    private static String checksum(Path file) throws IOException {
        CRC32 crc = new CRC32();
        try (InputStream in = new CheckedInputStream(Files.newInputStream(file), crc)) {
            return Services.checksum(in.transferTo(OutputStream.nullOutputStream()), crc.getValue());
        }
    }
}

package org.bodybox.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file that appears whole at {@link #commit}, or not at all: a full disk or a power cut leaves the earlier one, never
 * half of the new. It is {@linkplain PrivateFiles private}, and has no buffer.
 */
public final class WholeFile extends OutputStream {
    private static final String PARTIAL_PREFIX = ".bodybox-";
    private static final String PARTIAL_SUFFIX = ".part";
    private static final Pattern WRITER = Pattern.compile(Pattern.quote(PARTIAL_PREFIX) + "([0-9]{1,18})-");

    private final Path file;
    private final Path folder;
    private final Path target;
    private final Path partial;
    private final FileChannel channel;

    private WholeFile(Path file) throws IOException {
        this.file = file;
        target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        folder = PrivateFiles.createDirectories(Objects.requireNonNullElse(target.getParent(), target));
        partial = folder.resolve(
                PARTIAL_PREFIX + ProcessHandle.current().pid() + "-" + System.nanoTime() + PARTIAL_SUFFIX);
        channel = FileChannel.open(PrivateFiles.createFile(partial), StandardOpenOption.WRITE);
        partial.toFile().deleteOnExit();
    }

    /** Makes the file's folder if need be. */
    public static WholeFile open(Path file) throws IOException {
        try {
            return new WholeFile(file);
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    public static void write(Path file, byte[] bytes) throws IOException {
        try (WholeFile whole = open(file)) {
            whole.write(bytes);
            whole.commit();
        }
    }

    /** Deletes what writers that were killed have left in a folder. */
    public static void deleteLeftovers(Path folder) {
        try (DirectoryStream<Path> partials = Files.newDirectoryStream(folder, PARTIAL_PREFIX + "*" + PARTIAL_SUFFIX)) {
            for (Path partial : partials) {
                Matcher writer = WRITER.matcher(partial.getFileName().toString());
                if (writer.lookingAt()
                        && ProcessHandle.of(Long.parseLong(writer.group(1))).isEmpty()) {
                    Files.deleteIfExists(partial);
                }
            }
        } catch (IOException expected) {
            // Leftovers do no harm, and a folder that is read-only must still open.
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        try {
            for (ByteBuffer rest = ByteBuffer.wrap(bytes, from, length); rest.hasRemaining(); ) {
                channel.write(rest);
            }
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    public void commit() throws IOException {
        try {
            channel.force(true);
            channel.close();
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            PrivateFiles.syncFolder(folder);
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    /** Drops what has not been committed. */
    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static IOException unwritable(Path file, IOException cause) {
        String reason = cause instanceof FileSystemException named ? named.getReason() : cause.getMessage();
        return new IOException(
                file + " cannot be written" + (reason == null ? "" : " (" + reason + ")")
                        + "; choose a folder that you may write to and that has room",
                cause);
    }
}

package org.bodybox.host.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.bodybox.host.text.CommandException;

/**
 * A file that appears whole at {@link #commit}, or not at all: a full disk or a power cut leaves the earlier one, never
 * half of the new. It has no buffer.
 */
public final class WholeFile extends OutputStream {
    private final Path file;
    private final Path target;
    private final Path partial;
    private final FileChannel channel;

    private WholeFile(Path file) throws IOException {
        this.file = file;
        target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path folder = target.resolveSibling("");
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        partial = folder.resolve(".bodybox-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".part");
        channel = FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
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

    /** Call it before the work that makes the content. */
    public static void requireFolder(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw CommandException.badInput(file + ": its folder is missing or read-only; give another");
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

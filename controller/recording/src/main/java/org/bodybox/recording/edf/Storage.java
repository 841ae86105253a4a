package org.bodybox.recording.edf;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.bodybox.files.PrivateFiles;

/** Where a {@link BdfWriter} puts its bytes: a file, or a test's slow or full disk. */
public interface Storage extends Closeable {
    void write(long position, byte[] bytes, int length) throws IOException;

    /** Returns when all that was written would survive a power loss. */
    void sync() throws IOException;

    /** A new private file; an existing one is never overwritten. Unlike a channel, it stays open if its thread is interrupted. */
    static Storage create(Path file) throws IOException {
        RandomAccessFile out =
                new RandomAccessFile(PrivateFiles.createFile(file).toFile(), "rw");
        return new Storage() {
            @Override
            public void write(long position, byte[] bytes, int length) throws IOException {
                out.seek(position);
                out.write(bytes, 0, length);
            }

            @Override
            public void sync() throws IOException {
                out.getFD().sync();
            }

            @Override
            public void close() throws IOException {
                out.close();
            }
        };
    }
}

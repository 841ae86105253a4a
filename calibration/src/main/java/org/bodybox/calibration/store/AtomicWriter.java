package org.bodybox.calibration.store;

import java.io.IOException;
import java.nio.file.Path;
import org.bodybox.files.WholeFile;

/** How the store writes a file: all of it or none. Tests put a disk that fills up in its place. */
interface AtomicWriter {
    AtomicWriter REAL = WholeFile::write;

    void writeAtomically(Path file, byte[] bytes) throws IOException;
}

package org.bodybox.recording.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.bodybox.recording.FileLimits;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Text;

/** Reads a small file whole, whichever editor saved it. */
public final class TextFile {
    private TextFile() {}

    /** The text with {@code \n} line ends and no byte-order mark, from UTF-8, UTF-16 or Windows-1252. */
    public static String read(Path file) throws IOException {
        try (InputStream in = Encodings.open(file).bytes()) {
            byte[] bytes = in.readNBytes(FileLimits.SMALL_FILE_BYTES + 1);
            if (bytes.length > FileLimits.SMALL_FILE_BYTES) {
                throw new FormatException(
                        file,
                        "larger than " + (FileLimits.SMALL_FILE_BYTES >> 20)
                                + " MB, too large for its kind; check the name");
            }
            int length = bytes.length;
            while (length > 0 && (bytes[length - 1] == 0x1A || bytes[length - 1] == 0)) {
                length--; // the end mark of DOS
            }
            return Text.decode(bytes, 0, length).replace("\r\n", "\n").replace('\r', '\n');
        }
    }
}

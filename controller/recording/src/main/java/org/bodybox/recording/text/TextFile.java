package org.bodybox.recording.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.bodybox.recording.FileLimits;
import org.bodybox.recording.FormatException;

/** Reads a small file whole, whichever editor saved it. */
public final class TextFile {
    private TextFile() {}

    /** The text with {@code \n} line ends and no byte-order mark, from UTF-8, UTF-16 or Windows-1252. */
    public static String read(Path file) throws IOException {
        StringWriter text = new StringWriter();
        open(file, FileLimits.SMALL_FILE_BYTES).transferTo(text);
        return text.toString().replace("\r\n", "\n").replace('\r', '\n');
    }

    /** For a text too large to hold as a string. Its line ends stay as they are, and it needs no closing. */
    public static Reader open(Path file, int maxBytes) throws IOException {
        byte[] bytes;
        try (InputStream in = Encodings.open(file).bytes()) {
            bytes = in.readNBytes(maxBytes + 1);
        }
        if (bytes.length > maxBytes) {
            throw new FormatException(
                    file, "larger than " + (maxBytes >> 20) + " MB, too large for its kind; check the name");
        }
        int length = bytes.length;
        while (length > 0 && (bytes[length - 1] == 0x1A || bytes[length - 1] == 0)) {
            length--; // the end mark of DOS
        }
        return new InputStreamReader(
                new ByteArrayInputStream(bytes, 0, length), isUtf8(bytes) ? "UTF-8" : "windows-1252");
    }

    /** One stray byte must not turn every accent into two wrong letters, so the majority decides. */
    private static boolean isUtf8(byte[] bytes) throws IOException {
        Reader text = new InputStreamReader(new ByteArrayInputStream(bytes), StandardCharsets.UTF_8);
        char[] chunk = new char[8192];
        long lead = 0;
        for (int read = text.read(chunk); read >= 0; read = text.read(chunk)) {
            for (int i = 0; i < read; i++) {
                lead += chunk[i] == '\uFFFD' ? -1 : chunk[i] > 0x7F ? 1 : 0;
            }
        }
        return lead >= 0;
    }
}

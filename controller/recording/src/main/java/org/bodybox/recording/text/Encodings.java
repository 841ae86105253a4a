package org.bodybox.recording.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.bodybox.recording.FormatException;

/** Opens text as bytes in which ASCII is itself: UTF-16 and UTF-32 become UTF-8, and a byte-order mark is dropped. */
final class Encodings {
    private static final int SNIFFED = 512;
    private static final Map<String, String> NOT_TEXT = Map.of(
            "PK\3\4",
                    "a spreadsheet or a zip archive that is not read here; save the sheet as an .xlsx or CSV file, or unpack the archive",
            "\u00D0\u00CF\u0011\u00E0",
                    "an old or locked Excel or Word file; save it as .xlsx without a password, or as CSV",
            "\u001F\u008B", "compressed with gzip; unpack it first",
            "%PDF", "a PDF document; export the data as text",
            "MATLAB ", "a MATLAB file; export the data as text",
            "{\\rtf", "rich text; save it as plain text");

    private Encodings() {}

    /**
     * @param bytesPerCharacter of ASCII in the file itself
     */
    record Opened(InputStream bytes, int bytesPerCharacter) {}

    static Opened open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new FormatException(file, "this is a folder; name a file in it");
        }
        PushbackInputStream in = new PushbackInputStream(Files.newInputStream(file), SNIFFED);
        try {
            byte[] head = in.readNBytes(SNIFFED);
            in.unread(head);
            return recognise(file, in, new String(head, StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private static Opened recognise(Path file, InputStream in, String head) throws IOException {
        for (Map.Entry<String, String> kind : NOT_TEXT.entrySet()) {
            if (head.startsWith(kind.getKey())) {
                throw new FormatException(file, "this is " + kind.getValue());
            }
        }
        if (head.startsWith("\u00FF\u00FE\0\0") || head.startsWith("\0\0\u00FE\u00FF")) {
            return new Opened(new AsUtf8(in, Charset.forName("UTF-32")), 4);
        }
        if (head.startsWith("\u00FF\u00FE") || head.startsWith("\u00FE\u00FF")) {
            return new Opened(new AsUtf8(in, StandardCharsets.UTF_16), 2);
        }
        boolean evenZeros = mostlyZero(head, 0);
        if (evenZeros != mostlyZero(head, 1)) {
            return new Opened(new AsUtf8(in, evenZeros ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE), 2);
        }
        if (head.chars()
                        .filter(c -> c > 0 && (c < '\t' || (c > '\r' && c < ' ')))
                        .count()
                > 8) {
            throw new FormatException(file, "this is not a text file; export the data as text");
        }
        if (head.startsWith("\u00EF\u00BB\u00BF")) {
            in.readNBytes(3);
        }
        return new Opened(in, 1);
    }

    private static boolean mostlyZero(String head, int first) {
        int zeros = 0;
        for (int i = first; i < head.length(); i += 2) {
            zeros += head.charAt(i) == 0 ? 1 : 0;
        }
        return zeros > 1 && zeros > head.length() / 3;
    }

    private static final class AsUtf8 extends InputStream {
        private final Reader reader;
        private final char[] chars = new char[8192];
        private ByteBuffer pending = ByteBuffer.allocate(0);

        AsUtf8(InputStream in, Charset charset) {
            reader = new InputStreamReader(in, charset);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] to, int offset, int length) throws IOException {
            if (!pending.hasRemaining()) {
                int count = reader.read(chars, 0, chars.length - 1);
                if (count < 0) {
                    return -1;
                }
                if (Character.isHighSurrogate(chars[count - 1])) {
                    count += Math.max(0, reader.read(chars, count, 1));
                }
                pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
            }
            int count = Math.min(length, pending.remaining());
            pending.get(to, offset, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}

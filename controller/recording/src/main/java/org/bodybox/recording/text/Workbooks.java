package org.bodybox.recording.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.bodybox.recording.FileLimits;
import org.bodybox.recording.FormatException;

/** Recognises an .xlsx workbook by its content. It uses only the JDK, so other files never load the workbook library. */
public final class Workbooks {
    private static final byte[] ZIP_MARK = {'P', 'K', 3, 4};

    private Workbooks() {}

    /** A pipe is never one, since a workbook's index is at its end. */
    public static boolean recognises(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (!Arrays.equals(in.readNBytes(ZIP_MARK.length), ZIP_MARK)) {
                return false;
            }
        }
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return zip.stream().anyMatch(part -> part.getName().matches("(?i)xl/workbook\\d*\\.xml"));
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(file);
        }
    }

    /** Refuses a sheet's name for a file that has no sheets. */
    public static void refuseSheet(Path file, String sheet) throws FormatException {
        if (!sheet.isEmpty()) {
            throw new FormatException(file, "this is no workbook; leave out --sheet");
        }
    }

    /** Unpacks every part once and counts, since the sizes that an archive states may be false. */
    static void checkSize(Path file, ZipFile zip) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long all = 0;
        for (ZipEntry part : Collections.list(zip.entries())) {
            long size = 0;
            try (InputStream in = zip.getInputStream(part)) {
                for (int read = 0; read >= 0; read = in.read(buffer)) {
                    size += read;
                    if (all + Math.max(size, part.getSize()) > FileLimits.WORKBOOK_BYTES) {
                        throw new FormatException(
                                file, "the workbook unpacks to more than 1 GB; save the sheet as CSV");
                    }
                }
            }
            if (size > FileLimits.WORKBOOK_TEXT_BYTES && part.getName().matches("(?i).*sharedStrings.*")) {
                throw new FormatException(file, "the workbook holds more than 64 MB of text; save the sheet as CSV");
            }
            all += size;
        }
    }

    static FormatException damaged(Path file) {
        return new FormatException(
                file,
                "this is a spreadsheet or zip archive that cannot be read; copy it again, or save it as .xlsx or CSV");
    }
}

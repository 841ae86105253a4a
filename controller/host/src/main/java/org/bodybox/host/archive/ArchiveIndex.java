package org.bodybox.host.archive;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.bodybox.files.WholeFile;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.OutputFolder;

/**
 * Remembers each folder's entry, so that a search need not read thousands of results. An entry is used only while its
 * folder's files have the sizes and times that they had. The file may be deleted at any time.
 */
final class ArchiveIndex {
    private static final String FILE = ".index";
    private static final String FORMAT = "bodybox-index 1";

    private record Known(long stamp, ArchiveEntry entry) {}

    private ArchiveIndex() {}

    static List<ArchiveEntry> entries(Path root) throws IOException {
        Map<String, Known> before = read(root.resolve(FILE));
        Map<String, Known> now = new HashMap<>();
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(root)) {
            for (Path folder : folders) {
                String name = String.valueOf(folder.getFileName());
                long stamp = stamp(folder);
                Known known = before.get(name);
                if (known != null
                        && known.stamp() == stamp
                        && known.entry().problem().isEmpty()
                        && !ExaminationFolder.isBeingAmended(folder)) {
                    now.put(name, known);
                } else if (stamp != 0 && !Files.isSymbolicLink(folder)) {
                    now.put(name, new Known(stamp, ArchiveEntry.read(folder)));
                }
            }
        }
        if (!now.equals(before)) {
            write(root.resolve(FILE), now.values());
        }
        return now.values().stream().map(Known::entry).toList();
    }

    /** Changes with the label and the results. It is 0 for a folder that has neither. */
    private static long stamp(Path folder) {
        long stamp = 0;
        for (String name : List.of(ExaminationLabel.FILE, OutputFolder.RESULTS)) {
            try {
                BasicFileAttributes file = Files.readAttributes(
                        folder.resolve(name), BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
                stamp = 31 * (31 * stamp + file.lastModifiedTime().to(TimeUnit.MICROSECONDS)) + file.size() + 1;
            } catch (IOException expected) {
                // An examination may lack either file.
            }
        }
        return stamp;
    }

    private static Map<String, Known> read(Path file) {
        Map<String, Known> known = new HashMap<>();
        CRC32 crc = new CRC32();
        try (DataInputStream in =
                new DataInputStream(new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), crc))) {
            if (!in.readUTF().equals(FORMAT)) {
                return Map.of();
            }
            while (in.readBoolean()) {
                long stamp = in.readLong();
                String folder = in.readUTF();
                Identity identity = new Identity(in.readUTF(), in.readUTF(), in.readUTF(), in.readUTF(), in.readUTF());
                String comment = in.readUTF();
                String problem = in.readUTF();
                Instant started = Instant.ofEpochSecond(in.readLong(), in.readInt());
                boolean aborted = in.readBoolean();
                Map<String, String> subject = new LinkedHashMap<>();
                for (int count = in.readByte(); count > 0; count--) {
                    subject.put(in.readUTF(), in.readUTF());
                }
                known.put(
                        folder,
                        new Known(
                                stamp,
                                new ArchiveEntry(folder, identity, comment, started, aborted, subject, problem)));
            }
            return crc.getValue() == in.readLong() ? known : Map.of();
        } catch (IOException | DateTimeException | ArithmeticException missingOrDamaged) {
            return Map.of();
        }
    }

    private static void write(Path file, Collection<Known> all) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CRC32 crc = new CRC32();
        try (DataOutputStream out = new DataOutputStream(new CheckedOutputStream(bytes, crc))) {
            out.writeUTF(FORMAT);
            for (Known known : all) {
                ArchiveEntry entry = known.entry();
                Identity who = entry.identity();
                out.writeBoolean(true);
                out.writeLong(known.stamp());
                for (String text : List.of(
                        entry.folder(),
                        who.number(),
                        who.name(),
                        who.birthDate(),
                        who.operator(),
                        who.referrer(),
                        entry.comment(),
                        entry.problem())) {
                    out.writeUTF(text);
                }
                Instant started = entry.started();
                out.writeLong(started.getEpochSecond());
                out.writeInt(started.getNano());
                out.writeBoolean(entry.aborted());
                out.writeByte(entry.subject().size());
                for (Map.Entry<String, String> setting : entry.subject().entrySet()) {
                    out.writeUTF(setting.getKey());
                    out.writeUTF(setting.getValue());
                }
            }
            out.writeBoolean(false);
            out.writeLong(crc.getValue());
            WholeFile.write(file, bytes.toByteArray());
        } catch (IOException expected) {
            // A read-only archive is only slower to search.
        }
    }
}

package org.bodybox.firmware.recorder;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Source;
import org.bodybox.firmware.Version;
import org.bodybox.firmware.supervisor.ExaminationSetup;
import org.bodybox.firmware.supervisor.Exclusion;
import org.bodybox.recording.Annotation;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.edf.EdfReader;
import org.bodybox.recording.edf.EdfSignal;
import org.bodybox.shutter.Fault;

/**
 * One of our own recordings, read and checked: all that a replay needs beside the samples, which {@link #open} streams.
 *
 * @param aborted also true where the file was cut off
 * @param warnings why a replay might not give what the examination gave
 */
public record Recording(
        Path file,
        String firmware,
        String serial,
        Instant started,
        ExaminationSetup setup,
        List<Exclusion> exclusions,
        Set<Fault> faults,
        boolean aborted,
        List<String> warnings) {
    private static final Pattern VERSION = Pattern.compile(".* " + RecordingFormat.EQUIPMENT + "([0-9]{1,6})\\s*");
    private static final Pattern EXCLUSION = Pattern.compile(
            "(" + RecordingFormat.EXCLUDE + "|" + RecordingFormat.INCLUDE + ")([0-9]{1,9}) ?(.*)", Pattern.DOTALL);

    /** Whether the file says that Bodybox wrote it, whatever its name. */
    public static boolean isOurs(Path file) throws IOException {
        if (!EdfReader.recognises(file)) {
            return false;
        }
        try (EdfReader reader = EdfReader.open(file)) {
            return VERSION.matcher(reader.header().recording()).matches();
        }
    }

    public static Recording read(Path file) throws IOException {
        return read(file, Channel.OPTIONAL);
    }

    /** A signal that is none of the {@code known} optional channels is skipped. */
    static Recording read(Path file, List<Channel> known) throws IOException {
        try (EdfReader reader = EdfReader.open(file)) {
            Source source = sourceOf(file, reader, known);
            if (!reader.next()) {
                throw new FormatException(
                        file, "the recording ends before its first half second; nothing can be replayed");
            }
            List<String> first = new ArrayList<>();
            reader.annotations(annotation -> first.add(annotation.text()));
            Preamble preamble = preamble(file, first, source);
            Contents contents = new Contents(source.rateHz());
            do {
                contents.addSamples(reader);
                reader.annotations(contents::add);
            } while (reader.next());
            return new Recording(
                    file,
                    preamble.firmware(),
                    preamble.serial(),
                    preamble.started(),
                    preamble.setup(),
                    List.copyOf(contents.exclusions),
                    Set.copyOf(contents.faults),
                    !contents.end.equals(RecordingFormat.COMPLETED),
                    contents.warnings(preamble.firmware()));
        }
    }

    public RecordedBoard open() throws IOException {
        return new RecordedBoard(file, setup.sensors());
    }

    private static Preamble preamble(Path file, List<String> annotations, Source source) throws FormatException {
        try {
            return Preamble.parse(annotations, source);
        } catch (IOException e) {
            throw new FormatException(file, String.valueOf(e.getMessage()));
        }
    }

    private static Source sourceOf(Path file, EdfReader reader, List<Channel> known) throws FormatException {
        Matcher version = VERSION.matcher(reader.header().recording());
        if (!version.matches()) {
            throw new FormatException(file, "Bodybox did not write this file; check the name");
        }
        if (Integer.parseInt(version.group(1)) > RecordingFormat.VERSION) {
            throw new FormatException(
                    file, "the recording is in a newer format, " + version.group(1) + "; update Bodybox");
        }
        List<String> labels = reader.signals().stream().map(EdfSignal::label).toList();
        List<String> standard = RecordingFormat.labels(Channel.STANDARD);
        // A file without a checksum has only the standard signals, so damage to the checksum's label cannot hide it.
        List<String> first =
                reader.hasChecksum() ? labels.stream().limit(standard.size()).toList() : labels;
        if (!reader.header().bdf()
                || !first.equals(standard)
                || reader.header().recordS() != RecordingFormat.RECORD_MICROS / 1e6
                || reader.signals().stream()
                                .mapToInt(EdfSignal::samplesPerRecord)
                                .distinct()
                                .count()
                        != 1) {
            throw new FormatException(
                    file,
                    "the channels have been changed, or the header is damaged; use an unedited copy of the recording");
        }
        return Source.cabin(reader.signals().get(0).samplesPerRecord()
                        / reader.header().recordS())
                .with(known.stream()
                        .filter(channel -> labels.contains(channel.key()))
                        .toList());
    }

    /** What a pass over the records finds. */
    private static final class Contents {
        private final double rateHz;
        private final List<Exclusion> exclusions = new ArrayList<>();
        private final Set<Fault> faults = EnumSet.noneOf(Fault.class);
        private final SampleChecksum checksum = new SampleChecksum();
        private final int[] signals = new int[SampleChecksum.SIGNALS];
        private long samples;
        private boolean damaged;
        private String statedChecksum = "";
        private String end = "";

        Contents(double rateHz) {
            this.rateHz = rateHz;
        }

        void addSamples(EdfReader record) {
            damaged |= !record.intact() || record.gapS() != 0;
            int count = record.signals().get(RecordingFormat.FLAGS).samplesPerRecord();
            for (int i = 0;
                    i < count && !SampleFlags.has(record.digital(RecordingFormat.FLAGS, i), RecordingFormat.PADDING);
                    i++) {
                for (int signal = 0; signal < signals.length; signal++) {
                    signals[signal] = record.digital(signal, i);
                }
                checksum.add(signals);
                samples++;
            }
        }

        void add(Annotation annotation) {
            String text = annotation.text();
            Matcher exclusion = EXCLUSION.matcher(text);
            if (exclusion.matches()) {
                exclusions.add(new Exclusion(
                        Math.round(annotation.onsetS() * rateHz),
                        Integer.parseInt(exclusion.group(2)),
                        exclusion.group(1).equals(RecordingFormat.EXCLUDE),
                        exclusion.group(3)));
            } else if (text.startsWith(RecordingFormat.FAULT)) {
                Fault.coded(text.substring(RecordingFormat.FAULT.length())).ifPresent(faults::add);
            } else if (text.startsWith(RecordingFormat.CHECKSUM)) {
                statedChecksum = text.substring(RecordingFormat.CHECKSUM.length());
            } else if (text.startsWith(RecordingFormat.END)) {
                end = text.substring(RecordingFormat.END.length());
            }
        }

        List<String> warnings(String firmware) {
            List<String> warnings = new ArrayList<>();
            if (end.isEmpty()) {
                warnings.add("The recording was cut off after " + Math.round(samples / rateHz)
                        + " s, as by a power loss, a full disk or a broken copy; the results cover what it holds");
            }
            if (damaged || (!end.isEmpty() && !statedChecksum.equals(Long.toString(checksum.value())))) {
                warnings.add("The recording has changed since it was made: its checksum differs. Do not trust these"
                        + " results; use an undamaged copy");
            }
            if (!firmware.equals(Version.current())) {
                warnings.add("Recorded by firmware " + firmware + " and analysed by " + Version.current()
                        + ", so the results may differ from those first given");
            }
            return List.copyOf(warnings);
        }
    }
}

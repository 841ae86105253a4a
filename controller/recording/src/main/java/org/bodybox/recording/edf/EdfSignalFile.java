package org.bodybox.recording.edf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.bodybox.recording.Annotation;
import org.bodybox.recording.ChannelInfo;
import org.bodybox.recording.ChannelRequest;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Frames;
import org.bodybox.recording.HeaderLine;
import org.bodybox.recording.SignalFile;
import org.bodybox.recording.Text;
import org.bodybox.recording.Timing;

/** An EDF or BDF file as a {@link SignalFile}. */
public final class EdfSignalFile implements SignalFile {
    private final Path file;
    private final EdfReader reader;
    private final List<String> notes = new ArrayList<>();

    public EdfSignalFile(Path file) throws IOException {
        this.file = file;
        reader = EdfReader.open(file);
        if (reader.records() < reader.header().records()) {
            notes.add("the file was cut short: it holds " + reader.records() + " of its "
                    + reader.header().records() + " records, and those were read; copy it again to get the rest");
        } else if (!reader.finished()) {
            notes.add(
                    reader.records() == reader.header().records()
                            ? "the bytes after the " + reader.records()
                                    + " records that the header counts were not read"
                            : "the file was not closed properly; its whole records were read");
        }
    }

    public EdfReader reader() {
        return reader;
    }

    public double rateHz(int channel) {
        return reader.signals().get(channel).samplesPerRecord()
                / reader.header().recordS();
    }

    @Override
    public Path file() {
        return file;
    }

    @Override
    public String format() {
        return reader.header().format();
    }

    @Override
    public List<HeaderLine> headerLines() {
        return List.of();
    }

    @Override
    public List<ChannelInfo> channels() {
        return reader.signals().stream()
                .map(signal -> ChannelInfo.of(signal.label(), signal.unit(), ChannelInfo.Content.NUMBERS))
                .toList();
    }

    @Override
    public Frames frames(List<ChannelRequest> picks, Timing timing, Consumer<Annotation> annotations)
            throws IOException {
        double rateHz =
                picks.stream().mapToDouble(pick -> rateHz(pick.channel())).max().orElseThrow();
        if (Math.abs(timing.rateHz() / rateHz - 1) > 1e-6) {
            throw new FormatException(
                    file, "the file gives its own rate, " + Text.number(rateHz) + " Hz; leave out --rate");
        }
        for (ChannelRequest pick : picks) {
            EdfSignal signal = reader.signals().get(pick.channel());
            String name = "channel " + FormatException.quote(signal.label());
            if (pick.reading() == ChannelRequest.Reading.WORDS) {
                throw new FormatException(file, name + " holds numbers, not " + pick.expected());
            }
            if (!signal.isScaled() && pick.reading() != ChannelRequest.Reading.SURVEY) {
                throw new FormatException(file, name + " has no scale: its minimum is its maximum; export it again");
            }
            if (rateHz(pick.channel()) < rateHz && pick.reading() != ChannelRequest.Reading.STATE) {
                notes.add(name + " was interpolated from " + Text.number(rateHz(pick.channel())) + " to "
                        + Text.number(rateHz) + " Hz");
            }
        }
        return new EdfFrames(file, reader, picks, annotations);
    }

    @Override
    public boolean nextBlock() {
        return false;
    }

    @Override
    public List<String> notes() {
        return List.copyOf(notes);
    }

    @Override
    public double progress() {
        return reader.progress();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}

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
    public List<ChannelInfo> channels() {
        return reader.signals().stream()
                .map(signal -> ChannelInfo.of(signal.label(), signal.unit(), ChannelInfo.Content.NUMBERS))
                .toList();
    }

    @Override
    public Frames frames(List<ChannelRequest> requests, Timing timing, Consumer<Annotation> annotations)
            throws IOException {
        double rateHz = requests.stream()
                .mapToDouble(request -> rateHz(request.channel()))
                .max()
                .orElseThrow();
        timing.checkAgainst(file, rateHz, 1e-6);
        for (ChannelRequest request : requests) {
            EdfSignal signal = reader.signals().get(request.channel());
            String name = "channel " + FormatException.quote(signal.label());
            if (request.reading() == ChannelRequest.Reading.WORDS) {
                throw new FormatException(file, name + " holds numbers, not " + request.expected());
            }
            if (!signal.isScaled() && request.reading() != ChannelRequest.Reading.SURVEY) {
                throw new FormatException(file, name + " has no scale: its minimum is its maximum; export it again");
            }
            if (rateHz(request.channel()) < rateHz && request.reading() != ChannelRequest.Reading.STATE) {
                notes.add(name + " was interpolated from " + Text.number(rateHz(request.channel())) + " to "
                        + Text.number(rateHz) + " Hz");
            }
        }
        return new EdfFrames(file, reader, requests, annotations);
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

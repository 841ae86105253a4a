package org.bodybox.recording.signal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.bodybox.recording.Annotation;
import org.bodybox.recording.ChannelInfo;
import org.bodybox.recording.ChannelRequest;
import org.bodybox.recording.FileLimits;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Frames;
import org.bodybox.recording.Role;
import org.bodybox.recording.SignalFile;
import org.bodybox.recording.edf.EdfReader;
import org.bodybox.recording.edf.EdfSignal;
import org.bodybox.recording.edf.EdfSignalFile;

/** Reads a whole file for {@code inspect}: channels, ranges, gaps and annotations. A note says if a list was cut. */
public final class FileSurvey {
    private static final int MOST_LISTED = 20_000;
    private static final int MOST_ANNOTATION_CHARACTERS = 2_000_000;
    private static final int PROGRESS_MASK = (1 << 14) - 1;

    private final SignalFile recording;
    private final DoubleConsumer progress;
    private final ChannelRoles firstRoles;
    private final Map<List<Object>, ChannelSummary> channels = new LinkedHashMap<>();
    private final List<Annotation> annotations = new ArrayList<>();
    private final List<Span> gaps = new ArrayList<>();
    private final List<Span> blocks = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private long annotationCharacters;
    private boolean uniform = true;
    private double endS;

    /** A stretch of time in seconds from the first sample; NaN where the rate is not known. */
    public record Span(double startS, double durationS) {}

    /** Reads the recording to its end. */
    public FileSurvey(SignalFile recording, FileChoices choices, DoubleConsumer progress) throws IOException {
        this.recording = recording;
        this.progress = progress;
        firstRoles = new ChannelRoles(recording, choices);
        if (recording instanceof EdfSignalFile edf) {
            readEdf(edf);
        } else {
            readBlock(firstRoles, 0);
            while (choices.block() == 0 && recording.nextBlock()) {
                readBlock(new ChannelRoles(recording, choices), endS + SignalFiles.BETWEEN_BLOCKS_S);
            }
        }
        notes.addAll(firstRoles.notes());
        notes.addAll(recording.notes());
    }

    private void readEdf(EdfSignalFile edf) throws IOException {
        EdfReader reader = edf.reader();
        List<EdfSignal> signals = reader.signals();
        List<ChannelInfo> found = edf.channels();
        List<ChannelSummary> summaries = new ArrayList<>();
        for (int i = 0; i < signals.size(); i++) {
            summaries.add(summary(i, found.get(i), edf.rateHz(i), firstRoles));
            if (!signals.get(i).isScaled()) {
                notes.add("channel " + firstRoles.label(i) + " has no scale: its minimum is its maximum");
            }
        }
        while (reader.next()) {
            for (int i = 0; i < signals.size(); i++) {
                for (int sample = 0; sample < signals.get(i).samplesPerRecord(); sample++) {
                    summaries.get(i).add(signals.get(i).physical(reader.digital(i, sample)));
                }
            }
            if (reader.gapS() > 0) {
                list(gaps, new Span(endS, reader.gapS()), "gaps");
            }
            reader.annotations(this::annotate);
            endS = reader.onsetS() + reader.header().recordS();
            progress.accept(reader.progress());
        }
        blocks.add(new Span(0, endS));
    }

    private void readBlock(ChannelRoles roles, double startS) throws IOException {
        List<ChannelInfo> found = recording.channels();
        List<ChannelRequest> requests = new ArrayList<>();
        for (int i = 0; i < found.size(); i++) {
            Role role = roles.roleOf(i).orElse(Role.TIME);
            if (role != Role.TIME) {
                requests.add(roles.request(role));
            } else if (found.get(i).content() != ChannelInfo.Content.TEXT) {
                requests.add(ChannelRequest.survey(i));
            }
        }
        Frames frames = recording.frames(
                requests, roles.timing(), note -> annotate(new Annotation(startS + note.onsetS(), 0, note.text())));
        int known = channels.size();
        List<ChannelSummary> all = new ArrayList<>();
        for (int i = 0; i < found.size(); i++) {
            all.add(summary(i, found.get(i), frames.rateHz(), roles));
        }
        uniform &= known == 0 || channels.size() == known;
        long count = readFrames(frames, requests, all, startS);
        endS = startS + (double) count / frames.rateHz();
        list(blocks, new Span(startS, (double) count / frames.rateHz()), "blocks");
    }

    /** Counts the frames and lists the gaps. A gap is a missing value in a channel with a role, or an empty row. */
    private long readFrames(Frames frames, List<ChannelRequest> requests, List<ChannelSummary> all, double startS)
            throws IOException {
        ChannelSummary[] summaries =
                requests.stream().map(request -> all.get(request.channel())).toArray(ChannelSummary[]::new);
        double[] values = new double[requests.size()];
        long count = 0;
        long missing = 0;
        for (; frames.next(values); count++) {
            boolean any = false;
            boolean lacking = false;
            for (int i = 0; i < values.length; i++) {
                summaries[i].add(values[i]);
                any |= !Double.isNaN(values[i]);
                lacking |= Double.isNaN(values[i]) && requests.get(i).reading() != ChannelRequest.Reading.SURVEY;
            }
            if (any && !lacking) {
                endGap(startS, count, missing, frames.rateHz());
            }
            missing = any && !lacking ? 0 : missing + 1;
            if ((count & PROGRESS_MASK) == 0) {
                progress.accept(recording.progress());
            }
        }
        endGap(startS, count, missing, frames.rateHz());
        return count;
    }

    private void endGap(double startS, long sample, long missing, double rateHz) {
        if (missing > 0) {
            list(gaps, new Span(startS + (double) (sample - missing) / rateHz, (double) missing / rateHz), "gaps");
        }
    }

    /** A channel that is the same in several blocks is summed up once. */
    private ChannelSummary summary(int index, ChannelInfo channel, double rateHz, ChannelRoles roles)
            throws FormatException {
        if (channels.size() > 2 * FileLimits.CHANNELS) {
            throw new FormatException(recording.file(), "the blocks have too many different channels; pass --block");
        }
        return channels.computeIfAbsent(
                List.of(index, channel.name(), channel.unit(), rateHz),
                key -> new ChannelSummary(index + 1, channel, rateHz, roles.roleOf(index)));
    }

    private void annotate(Annotation annotation) {
        annotationCharacters += annotation.text().length();
        if (annotationCharacters <= MOST_ANNOTATION_CHARACTERS) {
            list(annotations, annotation, "annotations");
        } else {
            notes.add("the annotations are too long to list them all");
        }
    }

    private <T> void list(List<T> list, T item, String what) {
        if (list.size() < MOST_LISTED) {
            list.add(item);
        } else {
            notes.add("only the first " + MOST_LISTED + " " + what + " are listed");
        }
    }

    /** Of the first block that was read. */
    public ChannelRoles roles() {
        return firstRoles;
    }

    /** Whether later blocks bring no other channel, unit or rate than the first. */
    public boolean isUniform() {
        return uniform;
    }

    public List<ChannelSummary> channels() {
        return List.copyOf(channels.values());
    }

    public List<Annotation> annotations() {
        return List.copyOf(annotations);
    }

    public List<Span> gaps() {
        return List.copyOf(gaps);
    }

    public List<Span> blocks() {
        return List.copyOf(blocks);
    }

    public double durationS() {
        return endS;
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }
}

package org.bodybox.firmware.recorder;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.recording.edf.BdfWriter;
import org.bodybox.recording.edf.EdfSignal;
import org.bodybox.recording.edf.RecordChecksum;
import org.bodybox.recording.edf.Storage;

/** One recording as it is written. Samples, and annotations that fit their record, allocate nothing. */
final class RecordingWriter {
    /** Under a record's length, so that in real time every record is synced, and faster only some. */
    private static final long SYNC_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

    /** Room in each record for the longest annotation: an exclusion with its reason in any script. */
    private static final int LEAST_ANNOTATION_BYTES = 1024;

    private static final int MAX_WAITING_NOTES = 1024;

    private record Note(long onsetMicros, String text) {}

    private final BdfWriter file;
    private final double rateHz;
    private final int perRecord;
    private final Deque<Note> waiting = new ArrayDeque<>();
    private final SampleChecksum checksum = new SampleChecksum();
    private int filled;
    private long samples;
    private boolean unsynced;
    private long syncedNanos = System.nanoTime() - SYNC_NANOS;

    /** The whole preamble goes in the first record: every record that survives a power loss can be replayed. */
    RecordingWriter(Storage storage, Preamble preamble) throws IOException {
        rateHz = preamble.setup().sensors().source().rateHz();
        perRecord = (int) Math.round(rateHz * RecordingFormat.RECORD_MICROS / 1e6);
        if (perRecord * 1e6 != rateHz * RecordingFormat.RECORD_MICROS) {
            throw new IOException("a rate of " + rateHz + " Hz does not fill whole records");
        }
        List<String> facts = preamble.annotations();
        int factBytes = facts.stream()
                .mapToInt(fact -> fact.getBytes(StandardCharsets.UTF_8).length + "+0".length() + 3)
                .sum();
        List<EdfSignal> signals = new ArrayList<>();
        RecordingFormat.labels(preamble.setup().sensors().source().channels())
                .forEach(label -> signals.add(EdfSignal.counts(label, "count", perRecord)));
        signals.add(RecordChecksum.SIGNAL);
        file = new BdfWriter(
                storage,
                LocalDateTime.ofInstant(preamble.started(), ZoneOffset.UTC),
                RecordingFormat.EQUIPMENT + RecordingFormat.VERSION,
                RecordingFormat.RECORD_MICROS,
                signals,
                Math.max(LEAST_ANNOTATION_BYTES, factBytes));
        for (String fact : facts) {
            note(fact);
        }
    }

    void sample(int[] signals, int count) throws IOException {
        for (int signal = 0; signal < count; signal++) {
            file.put(signal, filled, signals[signal]);
        }
        checksum.add(signals);
        samples++;
        if (++filled == perRecord) {
            nextRecord();
        }
    }

    /** Annotates the moment before the next sample. */
    void note(CharSequence text) throws IOException {
        long onsetMicros = Math.round(samples * 1e6 / rateHz);
        if (!waiting.isEmpty() || !file.annotate(onsetMicros, text)) {
            if (waiting.size() == MAX_WAITING_NOTES) {
                throw new IOException("commands came faster than they could be noted");
            }
            waiting.add(new Note(onsetMicros, text.toString()));
        }
    }

    void syncIfDue() throws IOException {
        if (unsynced && System.nanoTime() - syncedNanos >= SYNC_NANOS) {
            syncedNanos = System.nanoTime();
            unsynced = false;
            file.sync();
        }
    }

    void finish(boolean aborted) throws IOException {
        note(RecordingFormat.CHECKSUM + checksum.value());
        note(RecordingFormat.END + (aborted ? RecordingFormat.ABORTED : RecordingFormat.COMPLETED));
        boolean more = true;
        while (more) {
            for (; filled < perRecord; filled++) {
                file.put(RecordingFormat.FLAGS, filled, RecordingFormat.PADDING | SampleFlags.GAP);
            }
            more = !waiting.isEmpty();
            nextRecord();
        }
        file.close();
    }

    /** Keeps the whole records written so far. */
    void cutOff() throws IOException {
        file.close();
    }

    private void nextRecord() throws IOException {
        file.writeRecord();
        filled = 0;
        unsynced = true;
        for (boolean first = true; !waiting.isEmpty(); first = false) {
            Note note = waiting.element();
            if (file.annotate(note.onsetMicros(), note.text())) {
                waiting.remove();
            } else if (first) {
                throw new IOException("an annotation is longer than a record's room");
            } else {
                break;
            }
        }
    }
}

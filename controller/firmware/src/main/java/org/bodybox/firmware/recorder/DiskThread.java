package org.bodybox.firmware.recorder;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.bodybox.dsp.Channel;
import org.bodybox.protocol.Platform;
import org.bodybox.recording.edf.Storage;
import org.jspecify.annotations.Nullable;

/** The queue between the supervisor and the disk, and the thread that empties it. No offer ever waits. */
final class DiskThread implements AutoCloseable {
    /** How a recording ends. */
    enum Ending {
        COMPLETED,
        ABORTED,
        CUT_OFF
    }

    private record NewRecording(String name, Preamble preamble) {}

    /** 43 s of the standard channels at 1 kHz: how long the disk may hang before a recording is cut off. */
    private static final int QUEUE_BYTES = 1 << 20;

    /** Kept free, so that the end of a recording always finds room. */
    private static final int RESERVE_BYTES = 4096;

    private static final int BEGIN = 1;
    private static final int SAMPLE = 2;
    private static final int NOTE = 3;
    private static final int END = 4;
    private static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private final OneToOneRingBuffer queue = new OneToOneRingBuffer(
            new UnsafeBuffer(ByteBuffer.allocateDirect(QUEUE_BYTES + RingBufferDescriptor.TRAILER_LENGTH)));
    private final Queue<NewRecording> newRecordings = new ConcurrentLinkedQueue<>();
    private final StringBuilder text = new StringBuilder(1024);
    private final int[] signals = new int[Channel.SLOTS + 1];
    private final MessageHandler handler = this::handle;
    private final Platform platform;
    private final RecordingTarget target;
    private final Consumer<String> failed;
    private Platform.Worker worker = () -> {};
    private volatile boolean closing;
    private volatile boolean drained;
    private String name = "";
    private @Nullable RecordingWriter writer;

    DiskThread(RecordingTarget target, Platform platform, Consumer<String> failed) {
        this.target = target;
        this.failed = failed;
        this.platform = platform;
    }

    void start() {
        worker = platform.repeat("bodybox-recorder", this::turn, () -> LockSupport.parkNanos(IDLE_NANOS));
    }

    boolean offerBegin(String recording, Preamble preamble) {
        int at = claim(BEGIN, 0);
        if (at > 0) {
            newRecordings.add(new NewRecording(recording, preamble));
            queue.commit(at);
        }
        return at > 0;
    }

    /** One value for each of the file's first {@code count} signals. */
    boolean offerSample(int[] values, int count) {
        int at = claim(SAMPLE, count * Integer.BYTES);
        if (at > 0) {
            for (int i = 0; i < count; i++) {
                queue.buffer().putInt(at + i * Integer.BYTES, values[i]);
            }
            queue.commit(at);
        }
        return at > 0;
    }

    boolean offerNote(CharSequence note) {
        int at = claim(NOTE, note.length() * Character.BYTES);
        if (at > 0) {
            for (int i = 0; i < note.length(); i++) {
                queue.buffer().putChar(at + i * Character.BYTES, note.charAt(i));
            }
            queue.commit(at);
        }
        return at > 0;
    }

    void offerEnd(Ending ending) {
        int at = queue.tryClaim(END, Integer.BYTES);
        queue.buffer().putInt(at, ending.ordinal());
        queue.commit(at);
    }

    boolean halfFull() {
        return queue.size() > QUEUE_BYTES / 2;
    }

    /** Lets the disk take what is queued, for some seconds at most. */
    @Override
    public void close() {
        closing = true;
        platform.waitUntil(() -> drained, Duration.ofSeconds(20));
        worker.close();
    }

    /** A claim that wraps around wastes up to its own length. */
    private int claim(int type, int bytes) {
        return queue.size() + 2 * bytes > QUEUE_BYTES - RESERVE_BYTES ? 0 : queue.tryClaim(type, bytes);
    }

    private boolean turn() {
        if (closing && queue.size() == 0) {
            cutOff();
            drained = true;
            return false;
        }
        int handled = queue.read(handler, 1024);
        try {
            if (writer != null) {
                writer.syncIfDue();
            }
        } catch (IOException e) {
            fail(e);
        }
        return handled > 0;
    }

    private void handle(int type, MutableDirectBuffer buffer, int at, int length) {
        try {
            if (type == BEGIN) {
                begin(newRecordings.remove());
            } else if (writer == null) {
                return;
            } else if (type == SAMPLE) {
                int count = length / Integer.BYTES;
                for (int i = 0; i < count; i++) {
                    signals[i] = buffer.getInt(at + i * Integer.BYTES);
                }
                writer.sample(signals, count);
            } else if (type == NOTE) {
                text.setLength(0);
                for (int i = 0; i < length; i += Character.BYTES) {
                    text.append(buffer.getChar(at + i));
                }
                writer.note(text);
            } else if (buffer.getInt(at) == Ending.CUT_OFF.ordinal()) {
                cutOff();
            } else {
                writer.finish(buffer.getInt(at) == Ending.ABORTED.ordinal());
                writer = null;
                target.release(name);
            }
        } catch (IOException | RuntimeException e) {
            fail(e);
        }
    }

    private void begin(NewRecording next) throws IOException {
        name = next.name();
        Storage storage = target.create(name);
        try {
            writer = new RecordingWriter(storage, next.preamble());
        } finally {
            if (writer == null) {
                storage.close();
            }
        }
    }

    private void fail(Exception cause) {
        boolean bare = cause.getMessage() == null || cause instanceof FileSystemException;
        failed.accept(bare ? cause.toString() : String.valueOf(cause.getMessage()));
        cutOff();
    }

    @SuppressWarnings("EmptyCatch") // the failure that led here has been reported
    private void cutOff() {
        try {
            if (writer != null) {
                writer.cutOff();
            }
        } catch (IOException again) {
        } finally {
            writer = null;
            target.release(name);
        }
    }
}

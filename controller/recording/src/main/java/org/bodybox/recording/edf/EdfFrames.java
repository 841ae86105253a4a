package org.bodybox.recording.edf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.bodybox.recording.Annotation;
import org.bodybox.recording.ChannelRequest;
import org.bodybox.recording.FileLimits;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Frames;
import org.bodybox.recording.Text;

/**
 * Reads signals at the rate of the fastest. Slower ones are interpolated linearly, which adds no delay. Interpolating
 * at the end of a record needs the next one, so the reader runs one record ahead.
 */
final class EdfFrames implements Frames {
    /** Many writers fit the range to the data, so a peak that only touches the limit is not clipped. */
    private static final double CLIPPED_AFTER_S = 0.02;

    private final Path file;
    private final EdfReader reader;
    private final ChannelRequest[] requests;
    private final EdfSignal[] signals;
    private final Consumer<Annotation> annotations;
    private final int[][] digital;
    private final int[] atLimit;
    private final int framesPerRecord;
    private final double rateHz;
    private boolean ahead;
    private int frame;
    private long missing;
    private long given;
    private int clipped;

    EdfFrames(Path file, EdfReader reader, List<ChannelRequest> requests, Consumer<Annotation> annotations)
            throws IOException {
        this.file = file;
        this.reader = reader;
        this.requests = requests.toArray(ChannelRequest[]::new);
        this.annotations = annotations;
        List<EdfSignal> all = reader.signals();
        signals = requests.stream().map(request -> all.get(request.channel())).toArray(EdfSignal[]::new);
        framesPerRecord = Arrays.stream(signals)
                .mapToInt(EdfSignal::samplesPerRecord)
                .max()
                .orElseThrow();
        rateHz = framesPerRecord / reader.header().recordS();
        ahead = reader.next();
        atLimit = new int[signals.length];
        digital = new int[signals.length][];
        Arrays.setAll(digital, i -> new int[ahead ? signals[i].samplesPerRecord() + 1 : 0]);
        frame = framesPerRecord;
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public boolean next(double[] values) throws IOException {
        if (frame == framesPerRecord && !load()) {
            return false;
        }
        given++;
        clipped = 0;
        if (missing > 0) {
            missing--;
            Arrays.fill(values, Double.NaN);
            return true;
        }
        for (int i = 0; i < signals.length; i++) {
            values[i] = value(i);
        }
        frame++;
        return true;
    }

    private double value(int i) {
        EdfSignal signal = signals[i];
        long position = (long) frame * signal.samplesPerRecord();
        int sample = (int) (position / framesPerRecord);
        long between = position % framesPerRecord;
        int stored = digital[i][sample];
        atLimit[i] = stored == signal.digitalMin() || stored == signal.digitalMax() ? atLimit[i] + 1 : 0;
        if (i < Integer.SIZE && atLimit[i] > CLIPPED_AFTER_S * rateHz) {
            clipped |= 1 << i;
        }
        double value = signal.physical(stored);
        if (between == 0 || requests[i].reading() == ChannelRequest.Reading.STATE) {
            return value;
        }
        return value + (signal.physical(digital[i][sample + 1]) - value) * (double) between / framesPerRecord;
    }

    private boolean load() throws IOException {
        if (!ahead) {
            return false;
        }
        missing = reader.gapS() > 0 ? Math.max(1, Math.round(reader.onsetS() * rateHz) - given) : 0;
        if (missing > FileLimits.SAMPLES - given - framesPerRecord) {
            throw new FormatException(file, FileLimits.tooManySamples());
        }
        for (int i = 0; i < signals.length; i++) {
            for (int sample = 0; sample < digital[i].length - 1; sample++) {
                digital[i][sample] = reader.digital(requests[i].channel(), sample);
            }
        }
        reader.annotations(annotations);
        ahead = reader.next();
        boolean continues = ahead && reader.gapS() == 0;
        for (int i = 0; i < signals.length; i++) {
            int last = digital[i].length - 1;
            digital[i][last] = continues ? reader.digital(requests[i].channel(), 0) : digital[i][last - 1];
        }
        frame = 0;
        return true;
    }

    @Override
    public int clipped() {
        return clipped;
    }

    @Override
    public String place() {
        return Text.number((double) (given - 1) / rateHz) + " s";
    }
}

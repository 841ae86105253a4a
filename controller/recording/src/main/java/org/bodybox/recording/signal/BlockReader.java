package org.bodybox.recording.signal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bodybox.recording.ChannelInfo;
import org.bodybox.recording.ChannelRequest;
import org.bodybox.recording.FileLimits;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Frames;
import org.bodybox.recording.SignalFile;
import org.bodybox.recording.Timing;

/** The chosen block of a recording, or all its blocks with a gap between each two. */
public final class BlockReader implements Frames {
    private final SignalFile recording;
    private final List<ChannelRequest> requests;
    private final Timing timing;
    private final boolean all;
    private final List<String> heading;
    private final double rateHz;
    private Frames frames;
    private long between;
    private long given;
    private int count = 1;

    public BlockReader(SignalFile recording, List<ChannelRequest> requests, ChannelRoles roles, FileChoices choices)
            throws IOException {
        this.recording = recording;
        this.requests = requests;
        timing = roles.timing();
        all = choices.block() == 0;
        heading = heading();
        frames = recording.frames(requests, timing, annotation -> {});
        rateHz = frames.rateHz();
    }

    private List<String> heading() {
        List<ChannelInfo> channels = recording.channels();
        return requests.stream()
                .map(request -> request.channel() < channels.size() ? channels.get(request.channel()) : null)
                .map(channel -> channel == null ? "" : channel.name() + "\n" + channel.unit())
                .toList();
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public boolean next(double[] values) throws IOException {
        if (++given > FileLimits.SAMPLES + 1) {
            throw new FormatException(recording.file(), FileLimits.tooManySamples());
        }
        if (between == 0) {
            if (frames.next(values)) {
                return true;
            }
            if (!all || !recording.nextBlock()) {
                return false;
            }
            beginBlock();
        }
        between--;
        Arrays.fill(values, Double.NaN);
        return true;
    }

    private void beginBlock() throws IOException {
        count++;
        boolean same = heading().equals(heading)
                && timing.channel() < recording.channels().size();
        if (same) {
            frames = recording.frames(requests, timing, annotation -> {});
        }
        if (!same || frames.rateHz() != rateHz) {
            throw new FormatException(
                    recording.file(),
                    "block " + count
                            + " has other channels, units or another rate than block 1; choose one with --block");
        }
        between = Math.max(1, Math.round(SignalFiles.BETWEEN_BLOCKS_S * rateHz));
    }

    /** The recording's notes so far, with one on the blocks if there were several. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(recording.notes());
        if (count > 1) {
            notes.add(count + " blocks were read as one recording, with a gap between each two; --block picks one");
        }
        return notes;
    }

    @Override
    public int clipped() {
        return frames.clipped();
    }

    @Override
    public String place() {
        return frames.place();
    }
}

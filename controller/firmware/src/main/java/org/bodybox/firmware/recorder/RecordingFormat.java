package org.bodybox.firmware.recorder;

import java.util.ArrayList;
import java.util.List;
import org.bodybox.dsp.Channel;

/** The layout that the writer and the reader of a recording share; docs/recording.md describes it. */
final class RecordingFormat {
    static final int VERSION = 1;

    /** Ends the header's recording field, before the format's version. */
    static final String EQUIPMENT = "Bodybox recording/";

    /** The flags follow the standard channels. Optional channels come behind them, where older readers skip them. */
    static final int FLAGS = Channel.STANDARD.size();

    /** With the time that a sync takes, a power loss then costs under a second. */
    static final long RECORD_MICROS = 500_000;

    /** Marks what fills the last record behind the last sample. */
    static final int PADDING = 1 << 22;

    // Annotations during the examination are a key, an equals sign and a value.
    static final String COMMAND = "command=";
    static final String PHASE = "phase=";
    static final String FAULT = "fault=";
    static final String CLEARED = "cleared=";
    static final String EXCLUDE = "exclude=";
    static final String INCLUDE = "include=";
    static final String END = "end=";
    static final String CHECKSUM = "samples_crc32=";

    static final String COMPLETED = "completed";
    static final String ABORTED = "aborted";

    private RecordingFormat() {}

    /** The number of the signal that holds a source's channel, given its place in {@code Source.channels()}. */
    static int signal(int place) {
        return place < FLAGS ? place : place + 1;
    }

    static List<String> labels(List<Channel> channels) {
        List<String> labels =
                new ArrayList<>(channels.stream().map(Channel::key).toList());
        labels.add(FLAGS, "flags");
        return labels;
    }
}

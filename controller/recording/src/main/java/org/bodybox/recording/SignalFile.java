package org.bodybox.recording;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * An open signal file, read once from start to end. Delimited text and EDF each implement it. Only a LabChart export
 * has more than one block.
 */
public interface SignalFile extends Closeable {
    Path file();

    /** The format in words, such as "text separated by commas". */
    String format();

    /** The {@code key: value} lines above the samples. Only delimited text has any. */
    default List<HeaderLine> headerLines() {
        return List.of();
    }

    /** Whether its numbers show that a comma is the decimal mark. */
    default boolean hasDecimalComma() {
        return false;
    }

    /** Of the current block. */
    List<ChannelInfo> channels();

    /** Starts on the current block. Annotations are delivered as they are passed, timed from the block's start. */
    Frames frames(List<ChannelRequest> requests, Timing timing, Consumer<Annotation> annotations) throws IOException;

    /** Skips what is left of this block; false if it was the last. */
    default boolean nextBlock() throws IOException {
        return false;
    }

    /** What was assumed or left out so far, a line each. */
    List<String> notes();

    /** From 0 to 1. */
    double progress();
}

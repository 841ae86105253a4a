package org.bodybox.recording;

import java.util.Map;

/**
 * A channel to read, and how.
 *
 * @param words what each word in a cell stands for, by its {@link Text#key}
 * @param expected what a cell should hold and what to do if it does not, for a message
 */
public record ChannelRequest(int channel, Reading reading, Map<String, Integer> words, String expected) {
    /** What a channel's values are. */
    public enum Reading {
        /** Numbers on a curve, which may be interpolated. */
        SIGNAL,
        /** Like a signal, but a cell that is not a number gives a note and not an error. */
        SURVEY,
        /** Numbers or words that hold until they change. */
        STATE,
        /** Words only. */
        WORDS
    }

    public static ChannelRequest signal(int channel) {
        return new ChannelRequest(
                channel, Reading.SIGNAL, Map.of(), "a number; correct it, or empty the cell to mark a gap");
    }

    public static ChannelRequest survey(int channel) {
        return new ChannelRequest(channel, Reading.SURVEY, Map.of(), "a number, and is left out");
    }
}

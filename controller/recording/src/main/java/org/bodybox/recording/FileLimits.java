package org.bodybox.recording;

/** How much a file may hold. Each limit is far above real use, and together they bound the memory of a reader. */
public final class FileLimits {
    /** Of one channel, gaps included: 24 hours at 2 kHz. */
    public static final long SAMPLES = 24L * 3600 * 2000;

    public static final int CHANNELS = 1024;
    public static final int LINE_BYTES = 256 << 10;

    /** Of one EDF or BDF data record. */
    public static final int RECORD_BYTES = 16 << 20;

    /** Of a file that is read whole: a configuration, a calibration. Parsed, it can take forty times as much. */
    public static final int SMALL_FILE_BYTES = 1 << 20;

    /** Of a results file, whose breaths are skipped as it is read. */
    public static final int RESULTS_FILE_BYTES = 16 << 20;

    /** Of a workbook, unpacked. */
    public static final long WORKBOOK_BYTES = 1L << 30;

    /** Of a workbook's distinct texts, which are held in memory. */
    public static final long WORKBOOK_TEXT_BYTES = 64L << 20;

    private FileLimits() {}

    /** The cause and remedy for a recording past {@link #SAMPLES}. */
    public static String tooManySamples() {
        return "the recording is longer than " + SAMPLES + " samples (24 hours at 2 kHz); split it";
    }
}

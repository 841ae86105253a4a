package org.bodybox.recording.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import org.bodybox.recording.ChannelInfo;
import org.bodybox.recording.ChannelRequest;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Text;
import org.bodybox.recording.Timing;
import org.bodybox.recording.Unit;

/** Takes the rate from the first rows of a time column, then checks every row against it and finds the gaps. */
final class TimeColumn {
    private static final int JUDGED_ROWS = 20_000;
    private static final int DRIFT_WINDOW = 1000;
    private static final double DRIFT_ALLOWED = 0.01;
    private static final double RATE_ERROR_ALLOWED = 0.003;
    private static final String IGNORE_IT = "or, if the samples are evenly spaced, pass --channel time=none --rate HZ";

    private final CellReader cells;
    private final ColumnReader reader;
    private final boolean clock;
    private final double rateHz;
    private final double period;
    private final double shortest;
    private final double longest;
    private final double resolution;
    private double last = Double.NaN;
    private double windowTime;
    private int windowSteps;

    /** {@code cells} stands before the first row of samples, and is left there. */
    TimeColumn(CellReader cells, Layout layout, Timing timing, Collection<String> notes) throws IOException {
        this.cells = cells;
        ChannelInfo channel = layout.columns().get(timing.channel()).channel();
        clock = channel.content() == ChannelInfo.Content.CLOCK;
        ChannelRequest request = ChannelRequest.signal(timing.channel());
        reader = new ColumnReader(cells, request, layout, notes);
        double[] steps = firstSteps(new ColumnReader(cells, request, layout, notes));
        double statedHz = timing.rateHz();
        if (steps.length == 0) {
            rateHz = statedHz;
            period = Double.NaN;
            resolution = 0;
        } else {
            TimeSpacing spacing = TimeSpacing.of(steps);
            if (!(spacing.period() > 0)) {
                throw new FormatException(cells.file, layout.firstLine() + 1, standsStill());
            }
            double unitS =
                    clock ? 1 : timing.unit().map(unit -> unit.toStandard(1)).orElse(Double.NaN);
            unitS = Double.isNaN(unitS) ? unitS(spacing, statedHz, timing.channel(), notes) : unitS;
            if (!Double.isNaN(statedHz) && !spacing.agrees(statedHz, unitS)) {
                throw new FormatException(
                        cells.file,
                        "the time column gives " + Text.number(spacing.rateHz(unitS)) + " Hz, not "
                                + Text.number(statedHz) + " Hz; leave out --rate, " + IGNORE_IT);
            }
            if (Double.isNaN(statedHz) && spacing.error() > RATE_ERROR_ALLOWED * spacing.period()) {
                throw new FormatException(
                        cells.file,
                        "the times are too coarse or uneven to give the rate, about "
                                + Math.round(spacing.rateHz(unitS)) + " Hz; pass --rate HZ");
            }
            rateHz = Double.isNaN(statedHz) ? spacing.rateHz(unitS) : statedHz;
            period = 1 / (rateHz * unitS);
            resolution = spacing.resolution();
        }
        double rounded = resolution > 0 ? Math.ceil(period / resolution - 1e-4) * resolution : 0;
        longest = Math.max(1.5 * period, rounded) * 1.001;
        shortest = resolution > 1.001 * period ? 0 : 0.499 * period;
    }

    private double[] firstSteps(ColumnReader probe) throws IOException {
        double[] steps = new double[JUDGED_ROWS];
        int count = 0;
        int failures = 0;
        FormatException unreadable = null;
        cells.mark();
        while (count < steps.length && cells.next() && !LabChartLayout.startsBlock(cells)) {
            double time = Double.NaN;
            try {
                time = cells.isComment() || cells.isUnterminated() ? Double.NaN : probe.read();
            } catch (FormatException e) {
                // A few such rows may be a footer, which is known only when they are reached.
                unreadable = unreadable == null ? e : unreadable;
                if (count == 0 || ++failures > Footers.MOST_ROWS) {
                    throw unreadable;
                }
            }
            if (!Double.isNaN(time)) {
                if (!Double.isNaN(last)) {
                    steps[count++] = step(time);
                }
                last = time;
            }
        }
        cells.release();
        last = Double.NaN;
        return Arrays.copyOf(steps, count);
    }

    /** The unit of a time column that names none. Only one of s and ms gives a plausible sample rate. */
    private double unitS(TimeSpacing spacing, double statedHz, int column, Collection<String> notes)
            throws FormatException {
        boolean counts = spacing.period() == 1;
        if (!Double.isNaN(statedHz)) {
            for (Unit unit : Unit.values()) {
                if (unit.kind() == Unit.Kind.TIME && spacing.agrees(statedHz, unit.toStandard(1))) {
                    return unit.toStandard(1);
                }
            }
            return counts ? 1 / statedHz : 1;
        }
        if (spacing.period() < 0.4) {
            return 1;
        }
        if (counts || spacing.period() > 10.1) {
            throw new FormatException(
                    cells.file,
                    "the time column has no unit and steps by " + Text.number(spacing.period())
                            + "; which is it? Pass --channel time=" + (column + 1) + ":ms (or s, us), or --rate HZ");
        }
        notes.add("the time column has no unit; only milliseconds fit its step of " + Text.number(spacing.period()));
        return 1e-3;
    }

    double rateHz() {
        return rateHz;
    }

    ColumnReader reader() {
        return reader;
    }

    /** Whether a row has had a time yet. */
    boolean hasBegun() {
        return !Double.isNaN(last);
    }

    /** The samples that are missing before the row with this time. */
    long missedBefore(double time) throws FormatException {
        double step = Double.isNaN(last) ? Double.NaN : step(time);
        last = time;
        if (step > longest) {
            return Math.max(1, Math.round(step / period) - 1);
        }
        if (step < shortest) {
            throw cells.problem(step == 0 ? standsStill() : uneven(step));
        }
        if (!Double.isNaN(step)) {
            checkDrift(step);
        }
        return 0;
    }

    private double step(double time) throws FormatException {
        double step = time - last;
        if (step >= 0) {
            return step;
        }
        double turned = clock ? step + ClockTimes.turnS(last) : -1;
        if (turned < 0 || turned > 60) {
            throw cells.problem("time runs backwards, by " + Text.number(-step) + " from the row above;"
                    + " sort the rows, or split the file here");
        }
        return turned;
    }

    /** Checks the mean step, since a small change of rate looks like jitter in any single step. */
    private void checkDrift(double step) throws FormatException {
        windowTime += step;
        if (++windowSteps == DRIFT_WINDOW) {
            double allowed = DRIFT_ALLOWED * DRIFT_WINDOW * period + 2 * resolution;
            if (Math.abs(windowTime - DRIFT_WINDOW * period) > allowed) {
                throw cells.problem(uneven(windowTime / DRIFT_WINDOW));
            }
            windowTime = 0;
            windowSteps = 0;
        }
    }

    private String uneven(double step) {
        return "time steps by " + Text.number(step) + " here and by " + Text.number(period)
                + " elsewhere; split the file where the rate changes " + IGNORE_IT;
    }

    private static String standsStill() {
        return "time stands still; remove the repeated row " + IGNORE_IT;
    }
}

package org.bodybox.dsp.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.AnalysisListener;
import org.bodybox.dsp.result.Point;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Trial;
import org.bodybox.dsp.signal.CurveBuffer;
import org.bodybox.dsp.signal.SortedValues;

/**
 * Every trial so far, in the order in which they ended. A stage calls {@link #begin}, fills the entry and its {@link
 * #trace}, and calls {@link #commit}, all within one sample. Only a recording with more trials than any examination has
 * makes it allocate.
 */
public final class TrialLog {
    /** Grades and results use only this many of the latest trials, which bounds the work for each. */
    public static final int CONSIDERED = 128;

    private static final int TRACES = 64;
    private static final int TRACE_POINTS = 1024;

    private final List<TrialEntry> entries = new ArrayList<>();
    private final CurveBuffer[] traces = new CurveBuffer[TRACES];
    private final AnalysisListener listener;
    private int size;

    public TrialLog(AnalysisListener listener) {
        this.listener = listener;
        Arrays.setAll(traces, i -> new CurveBuffer(TRACE_POINTS));
        while (entries.size() < 2 * CONSIDERED) {
            entries.add(new TrialEntry(entries.size()));
        }
    }

    public void clear() {
        size = 0;
    }

    /** A blank entry, which joins the log on {@link #commit}. */
    public TrialEntry begin(Phase kind, double startS, double endS) {
        if (size == entries.size()) {
            entries.add(new TrialEntry(size));
        }
        trace().clear();
        TrialEntry entry = entries.get(size);
        entry.begin(kind, startS, endS);
        return entry;
    }

    /** The curve of the entry that was begun. */
    public CurveBuffer trace() {
        return traces[size % TRACES];
    }

    public void commit() {
        listener.onTrial(entries.get(size++));
    }

    /** Gives a committed trial this reason or takes it away, and tells the listener if that is a change. */
    public void revise(TrialEntry trial, Reason reason, boolean applies) {
        if (trial.has(reason) != applies) {
            trial.mark(reason, applies);
            listener.onTrialRevised(trial);
        }
    }

    public int size() {
        return size;
    }

    /** The index of the oldest trial that grades and results look at. */
    public int firstConsidered() {
        return Math.max(0, size - CONSIDERED);
    }

    public TrialEntry get(int index) {
        return entries.get(Objects.checkIndex(index, size));
    }

    /** The trials of this kind that results may rest on, rejected ones too. It allocates. */
    public List<TrialEntry> considered(Phase kind) {
        return entries.subList(firstConsidered(), size).stream()
                .filter(trial -> trial.kind() == kind)
                .toList();
    }

    public int count(Phase kind) {
        return count(kind, Quality.ACCEPTABLE) + count(kind, Quality.USABLE) + count(kind, Quality.REJECTED);
    }

    public int count(Phase kind, Quality quality) {
        int count = 0;
        for (int i = firstConsidered(); i < size; i++) {
            count += get(i).kind() == kind && get(i).quality() == quality ? 1 : 0;
        }
        return count;
    }

    /** Fills {@code into} with this quantity from the trials of this kind and quality. */
    public SortedValues collect(Phase kind, Quality quality, Quantity quantity, SortedValues into) {
        into.clear();
        for (int i = firstConsidered(); i < size; i++) {
            if (get(i).kind() == kind && get(i).quality() == quality) {
                into.add(get(i).value(quantity));
            }
        }
        return into;
    }

    /** Why no trial of this kind counts: there was none, or the commonest reason for rejecting them. */
    public String whyNone(Phase kind, String name) {
        Map<Reason, Integer> counts = new EnumMap<>(Reason.class);
        for (int i = firstConsidered(); i < size; i++) {
            if (get(i).kind() == kind) {
                Reason.setOf(get(i).reasonBits()).forEach(reason -> counts.merge(reason, 1, Integer::sum));
            }
        }
        return counts.entrySet().stream()
                .filter(entry -> entry.getKey().atBest() == Quality.REJECTED)
                .max(Map.Entry.comparingByValue())
                .map(entry ->
                        "Every " + name + " was rejected. " + entry.getKey().text())
                .orElse("No " + name + " was found: repeat the phase");
    }

    public List<Trial> toTrials() {
        return entries.subList(0, size).stream().map(TrialEntry::toTrial).toList();
    }

    public Map<Integer, List<Point>> toCurves() {
        Map<Integer, List<Point>> curves = new TreeMap<>();
        // One trace is left out: an entry that was begun and not committed has cleared it.
        for (int i = Math.max(0, size - TRACES + 1); i < size; i++) {
            if (!traces[i % TRACES].isEmpty()) {
                curves.put(i, traces[i % TRACES].toPoints());
            }
        }
        return curves;
    }
}

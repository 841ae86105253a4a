package org.bodybox.service.bench;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.bodybox.firmware.timing.Durations.Percentiles;
import org.bodybox.host.text.Table;
import org.bodybox.virtual.bench.BenchFigures;

/** The figures as JSON and as a table. */
public final class FiguresOutput {
    private FiguresOutput() {}

    static ObjectNode json(BenchFigures figures) {
        ObjectNode document = JsonNodeFactory.instance.objectNode();
        document.put("verdict", figures.reasons().isEmpty() ? "pass" : "fail");
        figures.reasons().forEach(document.putArray("reasons")::add);
        document.put("samples", figures.samples())
                .put("lostSamples", figures.lostSamples())
                .put("overruns", figures.overruns())
                .put("allocatedBytes", figures.memory().samplerBytes())
                .put("collections", figures.memory().collections())
                .put("collectionsBetweenExaminations", figures.memory().idleCollections());
        document.putObject("otherThreadsAllocatedBytes")
                .put("steady", figures.memory().steadyBytes())
                .put("betweenExaminations", figures.memory().edgeBytes())
                .put("summaries", figures.memory().summaryBytes());
        put(document, "workMicros", figures.times().work());
        put(document, "latenessMicros", figures.times().lateness());
        put(document, "breathToLinkMicros", figures.times().breathToLink());
        put(document, "cabinMicros", figures.times().cabin());
        document.put("examinations", figures.load().examinations())
                .put("breaths", figures.times().breathToLink().count())
                .put("closures", figures.load().closures())
                .put("summaries", figures.load().summaries())
                .put("summariesRefused", figures.load().summariesRefused())
                .put("linkBytes", figures.load().linkBytes())
                .put("recordedBytes", figures.load().recordedBytes())
                .put("warmUpMs", figures.setup().warmUpMs())
                .put("scheduling", figures.setup().scheduling());
        figures.setup().refusals().forEach(document.putArray("warnings")::add);
        figures.setup().javaOptions().forEach(document.putArray("javaOptions")::add);
        return document;
    }

    private static void put(ObjectNode document, String name, Percentiles micros) {
        if (micros.count() > 0) {
            document.putObject(name)
                    .put("p50", micros.p50())
                    .put("p99", micros.p99())
                    .put("p9999", micros.p9999())
                    .put("max", micros.max());
        }
    }

    static void print(BenchFigures figures, PrintWriter out) {
        out.println("The sample thread ran at " + figures.setup().scheduling() + ".");
        figures.setup().refusals().forEach(why -> out.println("  Warning: " + why));
        out.println();
        Table times = new Table("lrrrr");
        times.row("Microseconds", "Median", "99%", "99.99%", "Worst");
        row(times, "Work per sample", figures.times().work());
        row(times, "Lateness", figures.times().lateness());
        row(times, "Breath to link", figures.times().breathToLink());
        row(times, "Virtual cabin (not firmware)", figures.times().cabin());
        times.print(out);
        out.println();
        counts(figures).print(out);
        out.println();
        List<String> reasons = figures.reasons();
        out.println(
                reasons.isEmpty()
                        ? "Fit: every sample of this run was handled before the next. The ADC's bus was not part of it."
                        : "Not fit:");
        reasons.forEach(reason -> out.println("  " + reason));
    }

    private static Table counts(BenchFigures figures) {
        Table table = new Table("lr");
        row(table, "Samples", figures.samples());
        row(table, "Lost samples", figures.lostSamples());
        row(table, "Overruns", figures.overruns());
        row(table, "Garbage collections", figures.memory().collections());
        row(table, "  of them between examinations", figures.memory().idleCollections());
        row(table, "Bytes allocated, sample thread", figures.memory().samplerBytes());
        row(table, "  other threads, steady", figures.memory().steadyBytes());
        row(table, "  other threads, between examinations", figures.memory().edgeBytes());
        row(table, "  other threads, for summaries", figures.memory().summaryBytes());
        row(table, "Examinations finished", figures.load().examinations());
        row(table, "Breaths", figures.times().breathToLink().count());
        row(table, "Closures", figures.load().closures());
        row(table, "Summaries", figures.load().summaries());
        row(table, "Summaries refused", figures.load().summariesRefused());
        row(table, "Bytes sent to the host", figures.load().linkBytes());
        row(table, "Bytes recorded", figures.load().recordedBytes());
        return table;
    }

    private static void row(Table table, String name, long count) {
        table.row(name, String.format(Locale.ROOT, "%,d", count));
    }

    private static void row(Table table, String name, Percentiles micros) {
        if (micros.count() > 0) {
            table.row(name, tenths(micros.p50()), tenths(micros.p99()), tenths(micros.p9999()), tenths(micros.max()));
        }
    }

    private static String tenths(double value) {
        return String.format(Locale.ROOT, "%,.1f", value);
    }
}

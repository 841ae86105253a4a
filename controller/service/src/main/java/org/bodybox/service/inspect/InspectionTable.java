package org.bodybox.service.inspect;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import org.bodybox.host.text.Table;
import org.bodybox.recording.Role;
import org.bodybox.recording.Text;
import org.bodybox.recording.signal.ChannelSummary;
import org.bodybox.recording.signal.FileSurvey;

/** An inspection for a terminal. */
final class InspectionTable {
    private static final int MOST_ROWS = 12;
    private static final int LONGEST_TEXT = 80;

    private InspectionTable() {}

    static void print(Inspection inspection, PrintWriter out) {
        FileSurvey survey = inspection.survey();
        String duration = survey.durationS() > 0 ? ", " + number(survey.durationS()) + " s" : "";
        out.println(Table.printable(inspection.file() + ": " + inspection.format() + duration));
        if (!survey.channels().isEmpty()) {
            out.println();
            channels(survey.channels()).print(out);
        }
        section(
                "Settings",
                List.copyOf(inspection.settings().toMap().entrySet()),
                Integer.MAX_VALUE,
                "ll",
                out,
                setting -> List.of(setting.getKey(), setting.getValue()));
        if (survey.blocks().size() > 1) {
            section("Blocks", survey.blocks(), MOST_ROWS, "rl", out, InspectionTable::span);
        }
        section("Gaps", survey.gaps(), MOST_ROWS, "rl", out, InspectionTable::span);
        section(
                "Annotations",
                survey.annotations(),
                MOST_ROWS,
                "rl",
                out,
                annotation -> List.of(number(annotation.onsetS()) + " s", shortened(annotation.text())));
        section("Warnings", inspection.warnings(), Integer.MAX_VALUE, "l", out, List::of);
        SuggestedCommand suggestion = inspection.suggestion();
        out.println();
        if (suggestion.words().isEmpty()) {
            out.println("It cannot be analysed: " + suggestion.questions().get(0) + ".");
            return;
        }
        out.println("To analyse it:");
        out.println("  " + Table.printable(suggestion.command()));
        section("Questions to settle first", suggestion.questions(), Integer.MAX_VALUE, "l", out, List::of);
    }

    private static Table channels(List<ChannelSummary> channels) {
        Table table = new Table("rllrrrrl");
        table.row("", "Channel", "Unit", "Rate (Hz)", "Samples", "Min", "Max", "Used as");
        for (ChannelSummary channel : channels) {
            boolean words = channel.role().filter(Role.PHASE::equals).isPresent();
            table.row(
                    Integer.toString(channel.number()),
                    shortened(channel.channel().name()),
                    shortened(channel.channel().unit()),
                    number(channel.rateHz()),
                    Long.toString(channel.samples()),
                    words ? "" : number(channel.min()),
                    words ? "" : number(channel.max()),
                    channel.role().map(Role::key).orElse(""));
        }
        return table;
    }

    private static List<String> span(FileSurvey.Span span) {
        return Double.isNaN(span.startS())
                ? List.of("", "at a time that needs --rate")
                : List.of(number(span.startS()) + " s", "for " + number(span.durationS()) + " s");
    }

    private static <T> void section(
            String title, List<T> items, int most, String alignment, PrintWriter out, Function<T, List<String>> cells) {
        if (items.isEmpty()) {
            return;
        }
        out.println();
        out.println(title + ":");
        Table table = new Table(alignment);
        items.stream().limit(most).forEach(item -> table.row(cells.apply(item).toArray(String[]::new)));
        table.print(out);
        if (items.size() > most) {
            out.println("  and " + (items.size() - most) + " more, which --json lists");
        }
    }

    private static String shortened(String text) {
        return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "…" : text;
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "" : Text.number(value);
    }
}

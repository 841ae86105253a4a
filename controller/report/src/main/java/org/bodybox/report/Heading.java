package org.bodybox.report;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.host.archive.Amendment;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.Origin;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.HtmlTable;

/** The top of the report: the subject, date and cabin, and the warnings. */
final class Heading {
    static final String TITLE = "Body plethysmography";

    /** The settings that the heading shows. The table of settings at the end has the others. */
    static final Set<Setting> SUBJECT_SETTINGS = Set.of(
            Setting.SEX,
            Setting.AGE_YEARS,
            Setting.HEIGHT_CM,
            Setting.WEIGHT_KG,
            Setting.ETHNICITY,
            Setting.AIRWAY_INTERFACE,
            Setting.NOSE_CLIP,
            Setting.FILTER);

    private static final DateTimeFormatter MINUTE =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm '(UTC'xxx')'", Locale.ROOT);

    private Heading() {}

    static List<Element> of(List<ReportedExamination> visits, ExaminationLabel label, List<String> mismatches) {
        HtmlTable facts = new HtmlTable("ll");
        addPatient(facts, label.identity());
        for (ReportedExamination visit : visits) {
            String text = subject(visit.result().settings())
                    + origin(visit.result().origin())
                    + visit.result()
                            .bronchodilator()
                            .map(given -> " · " + given.words())
                            .orElse("");
            facts.row(List.of(Element.of("b", visit.alone() ? "Subject" : visit.label()), Element.of("span", text)));
        }

        addStaff(facts, label.identity());

        List<Element> elements = new ArrayList<>();
        elements.add(title(TITLE));
        elements.add(facts.element().styled("facts"));
        List<String> warnings = new ArrayList<>(mismatches);
        if (!label.amendments().isEmpty()) {
            warnings.add("This record was amended after the examination; the last pages say how.");
        }
        for (ReportedExamination visit : visits) {
            for (String line : visit.result().warnings()) {
                boolean ofAll = visits.stream()
                        .allMatch(other -> other.result().warnings().contains(line));
                warnings.add(ofAll ? line : visit.says(line));
            }
        }
        if (!warnings.isEmpty()) {
            elements.add(Element.of("div")
                    .styled("caution")
                    .add(Html.list(warnings.stream().distinct().toList())));
        }
        return elements;
    }

    /** The trail of corrections, for the end of the report. */
    static List<Element> amendments(ExaminationLabel label) {
        HtmlTable table = new HtmlTable("rllll", "No.", "When", "Who", "Change", "Why");
        int number = 0;
        for (Amendment amendment : label.amendments()) {
            table.row(
                    Integer.toString(++number),
                    MINUTE.format(amendment.when().atZone(ZoneId.systemDefault())),
                    amendment.by(),
                    amendment.words(),
                    amendment.why());
        }
        return number == 0 ? List.of() : List.of(Html.section("Amendments", table.element()));
    }

    static Element title(String text) {
        return Element.of("header")
                .add(
                        Element.of("h1", text),
                        Html.note("Bodybox is not a certified medical device. This report makes no diagnosis."));
    }

    static void addPatient(HtmlTable facts, Identity identity) {
        boolean named = !(identity.number() + identity.name() + identity.birthDate()).isEmpty();
        addTyped(facts, "Patient", named ? identity.words() : "");
    }

    static void addStaff(HtmlTable facts, Identity identity) {
        addTyped(
                facts,
                "Staff",
                Stream.of("operator: " + identity.operator(), "referred by: " + identity.referrer())
                        .filter(part -> !part.endsWith(": "))
                        .collect(Collectors.joining(" · ")));
    }

    static void addTyped(HtmlTable facts, String label, String text) {
        if (!text.isBlank()) {
            facts.row(List.of(Element.of("b", label), Element.of("span", text).styled("typed")));
        }
    }

    static String subject(Settings settings) {
        List<String> parts = new ArrayList<>();
        settings.text(Setting.SEX).ifPresent(parts::add);
        addNumber(parts, settings.number(Setting.AGE_YEARS), "years");
        addNumber(parts, settings.number(Setting.HEIGHT_CM), "cm");
        addNumber(parts, settings.number(Setting.WEIGHT_KG), "kg");
        settings.text(Setting.ETHNICITY).ifPresent(group -> parts.add(group.replace('_', ' ')));
        settings.text(Setting.AIRWAY_INTERFACE).ifPresent(parts::add);
        settings.text(Setting.NOSE_CLIP)
                .ifPresent(used -> parts.add(used.equals("yes") ? "nose clip" : "no nose clip"));
        settings.text(Setting.FILTER).ifPresent(used -> parts.add(used.equals("yes") ? "filter" : "no filter"));
        return parts.isEmpty() ? "not described" : String.join(", ", parts);
    }

    private static void addNumber(List<String> parts, double value, String unit) {
        if (!Double.isNaN(value)) {
            parts.add(Html.number(value, value < 2 ? 2 : 1).replaceAll("\\.0+$", "") + " " + unit);
        }
    }

    static String origin(Origin origin) {
        return origin.started()
                        .map(time -> " · " + MINUTE.format(time.atZone(ZoneId.systemDefault())))
                        .orElse("")
                + origin.device().map(device -> " · cabin: " + device).orElse("");
    }
}

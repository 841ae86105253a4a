package org.bodybox.host.archive;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Budget;
import org.bodybox.host.compare.ComparedExamination;
import org.bodybox.host.compare.ComparedValue;
import org.bodybox.host.compare.Comparison;
import org.bodybox.host.results.Bronchodilator;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.StoredResults;
import org.bodybox.host.scoring.ScoreCells;
import org.bodybox.host.scoring.ScoreJson;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.reference.Score;

/** One patient's main results over the dates of their examinations. */
public record PatientTrend(Identity patient, List<Course> courses, List<String> warnings) {
    /** Over a shorter time a yearly change would be mostly the measurement's error. */
    private static final Duration SHORTEST_SPAN = Duration.ofDays(180);

    private static final double SECONDS_A_YEAR = 365.25 * 86_400;

    /**
     * One result in one examination.
     *
     * @param uncertainty half the 95% interval; NaN if the file states none
     * @param notCounted why it is shown but left out of the changes; else empty
     */
    public record Reading(
            String folder,
            Instant started,
            double value,
            double uncertainty,
            double z,
            boolean extrapolated,
            String notCounted) {
        public double year() {
            return 1970 + started.getEpochSecond() / SECONDS_A_YEAR;
        }
    }

    /**
     * One result over time, oldest first. A number that cannot be given is NaN.
     *
     * @param set the one reference set of all its z-scores
     */
    public record Course(Quantity quantity, String set, List<Reading> readings) {
        private List<Reading> counted() {
            return readings.stream()
                    .filter(reading -> reading.notCounted().isEmpty())
                    .toList();
        }

        /** From the first reading that counts to the last. */
        public double change() {
            List<Reading> counted = counted();
            return counted.size() < 2
                    ? Double.NaN
                    : counted.get(counted.size() - 1).value() - counted.get(0).value();
        }

        /** The 95% error of that change, √(u₁² + u₂²): on two days the cabin's errors are taken as independent. */
        public double error() {
            List<Reading> counted = counted();
            return counted.size() < 2
                    ? Double.NaN
                    : Math.hypot(
                            counted.get(0).uncertainty(),
                            counted.get(counted.size() - 1).uncertainty());
        }

        /** The least-squares slope of the readings that count. */
        public double perYear() {
            List<Reading> counted = counted();
            if (counted.size() < 2
                    || Duration.between(
                                            counted.get(0).started(),
                                            counted.get(counted.size() - 1).started())
                                    .compareTo(SHORTEST_SPAN)
                            < 0) {
                return Double.NaN;
            }
            double mean = counted.stream().mapToDouble(Reading::year).average().orElseThrow();
            return counted.stream()
                            .mapToDouble(reading -> (reading.year() - mean) * reading.value())
                            .sum()
                    / counted.stream()
                            .mapToDouble(reading -> (reading.year() - mean) * (reading.year() - mean))
                            .sum();
        }

        /** As in "-0.21 L, beyond the measurement's error of 0.09; -0.11 a year". */
        public String words() {
            if (Double.isNaN(change())) {
                return "fewer than two values count";
            }
            String against = Double.isNaN(error())
                    ? "with no stated error"
                    : (Math.abs(change()) > error() ? "beyond" : "within") + " the measurement's error of "
                            + ScoreCells.printed(quantity, error());
            return signed(change()) + " " + quantity.printedUnit() + ", " + against
                    + (Double.isNaN(perYear()) ? "" : "; " + signed(perYear()) + " a year");
        }

        private String signed(double value) {
            return (value > 0 ? "+" : "") + ScoreCells.printed(quantity, value);
        }
    }

    /** The question to ask before these examinations are joined. Empty if they are surely one person's. */
    public static Optional<String> question(List<Identity> identities) {
        List<String> people =
                identities.stream().map(Identity::words).distinct().toList();
        boolean sure = identities.stream().allMatch(one -> identities.stream().allMatch(one::isSamePersonAs));
        return sure || identities.size() < 2
                ? Optional.empty()
                : Optional.of("no number or birth date shows that these are one person: " + String.join("; ", people));
    }

    public static PatientTrend of(List<ExaminationFolder> folders, Scoring scoring) throws IOException {
        record Visit(String name, ExaminationLabel label, StoredResults results) {}
        List<Visit> visits = new ArrayList<>();
        for (ExaminationFolder folder : folders) {
            visits.add(new Visit(folder.name(), folder.label(), folder.results()));
        }
        if (visits.size() < 2) {
            throw new IOException("a trend needs two examinations, and there "
                    + (visits.isEmpty() ? "is none" : "is one") + "; see 'bodybox examinations'");
        }
        visits.sort(
                Comparator.comparing((Visit visit) -> visit.label().started()).thenComparing(Visit::name));
        Predicate<Visit> dilated = visit ->
                visit.label().bronchodilator().filter(Bronchodilator::after).isPresent();
        // Like is set against like: values after a bronchodilator count only if there are no others.
        boolean allAfter = visits.stream().allMatch(dilated);
        Comparison comparison = Comparison.of(
                visits.stream()
                        .map(visit -> new ComparedExamination(
                                visit.name(), visit.results(), visit.label().identity()))
                        .toList(),
                scoring);

        List<Course> courses = new ArrayList<>();
        for (Quantity quantity : Quantity.MAIN) {
            comparison.trends().stream()
                    .filter(trend -> trend.name().equals(quantity.key()))
                    .forEach(trend -> {
                        List<Reading> readings = new ArrayList<>();
                        for (int i = 0; i < visits.size(); i++) {
                            Visit visit = visits.get(i);
                            ComparedValue step = trend.steps().get(i);
                            String notCounted = whyNotCounted(visit.label(), dilated.test(visit) && !allAfter, step);
                            Budget budget = visit.results().budgets().get(quantity.key());
                            if (!Double.isNaN(step.value())) {
                                readings.add(new Reading(
                                        visit.name(),
                                        visit.label().started(),
                                        step.value(),
                                        budget == null ? Double.NaN : budget.halfWidth(),
                                        step.z(),
                                        step.score().filter(Score::extrapolated).isPresent(),
                                        notCounted));
                            }
                        }
                        courses.add(new Course(quantity, trend.set().orElse(""), readings));
                    });
        }
        List<String> warnings = new ArrayList<>();
        comparison
                .differentPeople()
                .ifPresent(why -> warnings.add("These may be two people: " + why + ". Check their details."));
        visits.forEach(
                visit -> visit.results().warnings().forEach(warning -> warnings.add(visit.name() + ": " + warning)));
        return new PatientTrend(visits.get(visits.size() - 1).label().identity(), courses, warnings);
    }

    private static String whyNotCounted(ExaminationLabel label, boolean dilated, ComparedValue value) {
        if (!label.challenge().isEmpty()) {
            return "part of a challenge";
        }
        return dilated
                ? "after a bronchodilator"
                : value.grade()
                        .filter(grade -> !grade.matches("[ABC]"))
                        .map(grade -> "grade " + grade)
                        .orElse("");
    }

    public ObjectNode toJson() {
        ObjectNode document = JsonNodeFactory.instance
                .objectNode()
                .put("format", "bodybox-trend")
                .put("version", 1);
        patient.addTo(document.putObject("patient"));
        ObjectNode results = document.putObject("results");
        for (Course course : courses) {
            ObjectNode node = results.putObject(course.quantity().key())
                    .put("unit", course.quantity().unit())
                    .put("set", course.set());
            ScoreJson.putIfKnown(node, "change", course.change());
            ScoreJson.putIfKnown(node, "perYear", course.perYear());
            if (!Double.isNaN(course.error())) {
                node.put("error", course.error()).put("exceedsError", Math.abs(course.change()) > course.error());
            }
            for (Reading reading : course.readings()) {
                ObjectNode point =
                        node.withArrayProperty("readings").addObject().put("folder", reading.folder());
                point.put("started", reading.started().toString()).put("value", reading.value());
                ScoreJson.putIfKnown(point, "uncertainty", reading.uncertainty());
                ScoreJson.putIfKnown(point, "z", reading.z());
                point.put("extrapolated", reading.extrapolated()).put("notCounted", reading.notCounted());
            }
        }
        warnings.forEach(document.putArray("warnings")::add);
        return document;
    }
}

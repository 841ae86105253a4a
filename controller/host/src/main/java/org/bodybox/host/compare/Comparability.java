package org.bodybox.host.compare;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.host.results.StoredResults;
import org.bodybox.recording.Text;

/** Finds what, other than the lung, differs between the first visit and each later one. */
final class Comparability {
    private static final Set<Setting> SUBJECT =
            EnumSet.of(Setting.SEX, Setting.AGE_YEARS, Setting.HEIGHT_CM, Setting.WEIGHT_KG, Setting.ETHNICITY);

    /** Settings that may differ without a warning: they change by the hour, and the analysis corrects for them. */
    private static final Set<Setting> ROOM =
            EnumSet.of(Setting.AMBIENT_KPA, Setting.TEMPERATURE_C, Setting.HUMIDITY_PERCENT, Setting.FRC_ESTIMATE_L);

    private static final Set<String> POOR_GRADES = Set.of("D", "E", "U", "F");
    private static final Duration ONE_SITTING = Duration.ofHours(24);

    private final ComparedExamination first;
    private final ComparedExamination later;
    private final List<String> warnings;

    private Comparability(ComparedExamination first, ComparedExamination later, List<String> warnings) {
        this.first = first;
        this.later = later;
        this.warnings = warnings;
    }

    static List<String> warnings(
            List<ComparedExamination> visits, List<ResultTrend> trends, List<String> inOneVisitOnly) {
        List<String> warnings = new ArrayList<>();
        Comparison.differentPeople(visits)
                .ifPresent(why -> warnings.add("There is no verdict, because these seem to be two people: " + why
                        + ". If a detail is wrong, 'bodybox amend' corrects it."));
        for (int i = 1; i < visits.size(); i++) {
            Comparability pair = new Comparability(visits.get(0), visits.get(i), warnings);
            pair.checkSubject();
            pair.checkEquipment();
            pair.checkSitting();
            new Comparability(visits.get(i - 1), visits.get(i), warnings).checkOrder();
        }
        if (visits.stream()
                .allMatch(visit -> SUBJECT.stream().noneMatch(visit.results().settings()::has))) {
            warnings.add("No examination says who the subject is, so a mix-up would not show.");
        }
        for (ComparedExamination visit : visits) {
            visit.results().warnings().forEach(warning -> warnings.add(visit.label() + ": " + warning));
        }
        trends.forEach(trend -> checkGrades(trend, visits, warnings));
        if (!inOneVisitOnly.isEmpty()) {
            warnings.add(
                    "Not compared, since only one examination has them: " + String.join(", ", inOneVisitOnly) + ".");
        }
        return List.copyOf(warnings);
    }

    private void checkSubject() {
        String differences = differences(SUBJECT);
        if (!differences.isEmpty()) {
            warnings.add(both() + " differ in subject: " + differences + ". Check that this is one person.");
        }
        if (first.results().values().equals(later.results().values())) {
            warnings.add(both() + " have the very same values. Check that they are two examinations.");
        }
    }

    private void checkEquipment() {
        check("calibration", StoredResults::calibration);
        check("cabin", results -> results.origin().device());
        check("firmware", results -> results.origin().firmware());
        Set<Setting> method = EnumSet.allOf(Setting.class);
        method.removeIf(Setting::isUncertainty);
        method.removeAll(SUBJECT);
        method.removeAll(ROOM);
        String differences = differences(method);
        if (!differences.isEmpty()) {
            warnings.add(both() + " differ in settings: " + differences + ". Part of a change may come from that.");
        }
    }

    private void check(String what, Function<StoredResults, Optional<String>> field) {
        String before = field.apply(first.results()).orElse("not recorded");
        String after = field.apply(later.results()).orElse("not recorded");
        if (!before.equals(after)) {
            warnings.add(both() + " differ in " + what + ": " + before + " and " + after
                    + ". Part of a change may come from that.");
        }
    }

    private void checkSitting() {
        if (interval().filter(time -> time.abs().compareTo(ONE_SITTING) > 0).isPresent()) {
            warnings.add(both() + " are more than a day apart; the response rules were made for one sitting.");
        }
    }

    private void checkOrder() {
        if (interval().filter(Duration::isNegative).isPresent()) {
            warnings.add(later.label() + " was measured earlier than " + first.label() + ". Check the order.");
        }
    }

    private Optional<Duration> interval() {
        return first.results()
                .origin()
                .started()
                .flatMap(from -> later.results().origin().started().map(to -> Duration.between(from, to)));
    }

    /** Warns of poor grades, but only in the results that a verdict rests on. */
    private static void checkGrades(ResultTrend trend, List<ComparedExamination> visits, List<String> warnings) {
        if (trend.steps().stream().allMatch(step -> step.response().isEmpty())) {
            return;
        }
        for (int i = 0; i < visits.size(); i++) {
            String label = visits.get(i).label();
            trend.steps()
                    .get(i)
                    .grade()
                    .filter(POOR_GRADES::contains)
                    .ifPresent(grade -> warnings.add(
                            trend.name() + " has grade " + grade + " in " + label + ", so its change is uncertain."));
        }
    }

    private String differences(Set<Setting> settings) {
        Settings before = first.results().settings();
        Settings after = later.results().settings();
        return settings.stream()
                .filter(setting -> !Objects.equals(shown(before, setting), shown(after, setting)))
                .map(setting -> setting.key() + " " + shown(before, setting) + " and " + shown(after, setting))
                .collect(Collectors.joining(", "));
    }

    private static String shown(Settings settings, Setting setting) {
        if (!setting.choices().isEmpty()) {
            return settings.text(setting).orElse("not given");
        }
        return Double.isNaN(settings.number(setting)) ? "not given" : Text.number(settings.number(setting));
    }

    private String both() {
        return first.label() + " and " + later.label();
    }
}

package org.bodybox.host.archive;

import java.util.ArrayList;
import java.util.List;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.host.results.Identity;
import org.bodybox.recording.Text;

/** What to ask back about typed details that are possible but unlikely. The bounds are ours, and only prompt a second look. */
public final class SubjectQuestions {
    private static final double GROWN_YEARS = 18;
    private static final double GROWN_CM = 172;
    private static final double HEIGHT_SHARE = 0.2;

    /** An adult's height is measured to within this. */
    private static final double SAME_HEIGHT_CM = 4;

    private SubjectQuestions() {}

    /** Each is a whole question. {@code earlier} is the archive's list, newest first. */
    public static List<String> about(Identity identity, Settings subject, List<ArchiveEntry> earlier) {
        List<String> questions = new ArrayList<>();
        double age = subject.number(Setting.AGE_YEARS);
        double height = subject.number(Setting.HEIGHT_CM);
        double weight = subject.number(Setting.WEIGHT_KG);
        double bodyMassIndex = 1e4 * weight / (height * height);
        if (age > 100) {
            questions.add("Is the age really " + Math.round(age) + " years?");
        }
        if (Math.abs(height / usualHeightCm(age) - 1) > HEIGHT_SHARE) {
            questions.add("Is the height really " + Text.number(height) + " cm, at " + (int) age + " years?");
        } else if (bodyMassIndex < (age >= GROWN_YEARS ? 15 : 11.5) || bodyMassIndex > (age < 12 ? 32 : 50)) {
            questions.add("Is the weight really " + Text.number(weight) + " kg, at " + Text.number(height) + " cm?");
        }
        earlier.stream()
                .filter(entry -> !identity.number().isEmpty()
                        && entry.identity().number().equals(identity.number()))
                .filter(entry -> entry.identity().contradicts(identity))
                .findFirst()
                .ifPresent(other -> questions.add(
                        "This number belongs to " + other.identity().words() + ". Is it the same person?"));
        earlier.stream()
                .filter(entry -> entry.identity().isSamePersonAs(identity))
                .findFirst()
                .ifPresent(last -> {
                    String sex = last.subject().getOrDefault(Setting.SEX.key(), "");
                    if (!sex.isEmpty() && !subject.text(Setting.SEX).orElse(sex).equals(sex)) {
                        questions.add("On " + last.day() + " this patient was " + sex + ". Is the sex right?");
                    }
                    String before = last.subject().getOrDefault(Setting.HEIGHT_CM.key(), "");
                    double grown = before.matches("[0-9]+(\\.[0-9]+)?") ? height - Double.parseDouble(before) : 0;
                    if (grown < -SAME_HEIGHT_CM || (age > GROWN_YEARS + 5 && grown > SAME_HEIGHT_CM)) {
                        questions.add("On " + last.day() + " the height was " + before + " cm. Is "
                                + Text.number(height) + " cm right?");
                    }
                });
        return questions;
    }

    /** A rough growth curve: 50 cm at birth, 75 at one year, 87 at two, then 6.3 cm a year. NaN without an age. */
    private static double usualHeightCm(double age) {
        return age < 1 ? 50 + 25 * Math.sqrt(age) : age < 2 ? 63 + 12 * age : Math.min(GROWN_CM, 74.4 + 6.3 * age);
    }
}

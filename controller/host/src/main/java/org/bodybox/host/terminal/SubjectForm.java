package org.bodybox.host.terminal;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.bodybox.host.archive.ArchiveEntry;
import org.bodybox.host.archive.SubjectQuestions;
import org.bodybox.host.input.TypedSettings;
import org.bodybox.host.results.Identity;
import org.bodybox.host.text.CommandException;

/** Asks at the terminal for what the command line did not say about the subject, and asks back about unlikely values. */
final class SubjectForm {
    private final Terminal terminal;
    private final List<ArchiveEntry> earlier;
    private Identity identity;
    private Settings settings;

    /** {@code earlier} is the archive's list, from which a returning patient is filled in. */
    SubjectForm(Identity identity, Settings settings, List<ArchiveEntry> earlier, Terminal terminal) {
        this.identity = identity;
        this.settings = settings;
        this.earlier = earlier;
        this.terminal = terminal;
    }

    Identity identity() {
        return identity;
    }

    Settings settings() {
        return settings;
    }

    /** Enter leaves a detail out. */
    void complete() {
        if (identity.number().isEmpty()) {
            ask("What is the patient's number?", number -> identify(number, identity.name(), identity.birthDate()));
        }
        offerEarlier();
        if (identity.name().isEmpty()) {
            ask(
                    "What is the name? (Surname, Forename)",
                    name -> identify(identity.number(), name, identity.birthDate()));
        }
        if (identity.birthDate().isEmpty() && !settings.has(Setting.AGE_YEARS)) {
            ask(
                    "What is the date of birth? (as 1978-03-14)",
                    born -> identify(identity.number(), identity.name(), born));
        }
        askIfMissing(Setting.AGE_YEARS, "What is the age, in years?");
        askIfMissing(Setting.SEX, "Is the subject female or male?");
        askIfMissing(Setting.HEIGHT_CM, "What is the height, in cm?");
        askIfMissing(Setting.WEIGHT_KG, "What is the weight, in kg?");
        for (GasTest test : GasTest.askedIn(settings)) {
            test.questions()
                    .forEach(question -> askIfMissing(question.setting(), question.text() + "? Answer yes or no."));
        }
        if (!questions().stream().allMatch(this::confirms)) {
            terminal.say("Then once more, from the start.");
            identity = new Identity("", "", "", identity.operator(), identity.referrer());
            Map<String, String> kept = settings.toMap();
            Stream.of(Setting.AGE_YEARS, Setting.SEX, Setting.HEIGHT_CM, Setting.WEIGHT_KG)
                    .map(Setting::key)
                    .forEach(kept::remove);
            Stream.of(GasTest.values())
                    .flatMap(test -> test.questions().stream())
                    .forEach(question -> kept.remove(question.setting().key()));
            settings = Settings.fromMap(kept);
            complete();
        }
    }

    List<String> questions() {
        return SubjectQuestions.about(identity, settings, earlier);
    }

    /** The weight is always asked again, and so is the height of anyone who may still grow. */
    private void offerEarlier() {
        earlier.stream()
                .filter(entry ->
                        !identity.number().isEmpty() && entry.identity().isSamePersonAs(identity))
                .findFirst()
                .filter(last ->
                        confirms("Is this " + last.identity().words() + ", last examined on " + last.day() + "?"))
                .ifPresent(last -> {
                    identify(
                            identity.number(),
                            last.identity().name(),
                            last.identity().birthDate());
                    Map<String, String> known = new HashMap<>(last.subject());
                    known.remove(Setting.WEIGHT_KG.key());
                    if (!(settings.number(Setting.AGE_YEARS) >= 25)) {
                        known.remove(Setting.HEIGHT_CM.key());
                    }
                    settings = Settings.fromMap(known).overriddenBy(settings);
                });
    }

    private void identify(String number, String name, String birthDate) {
        Identity typed = Identity.typed(number, name, birthDate, identity.operator(), identity.referrer());
        settings = typed.ageOn(LocalDate.now(ZoneId.systemDefault())).overriddenBy(settings);
        identity = typed;
    }

    private void askIfMissing(Setting setting, String question) {
        if (!settings.has(setting)) {
            ask(question, answer -> {
                TypedSettings typed = new TypedSettings();
                typed.put(setting.key(), answer);
                settings = settings.overriddenBy(typed.settings());
            });
        }
    }

    private void ask(String question, Consumer<String> take) {
        while (true) {
            try {
                take.accept(answer(question + " Enter leaves it out."));
                return;
            } catch (SettingException e) {
                terminal.say(String.valueOf(e.getMessage()));
            }
        }
    }

    private boolean confirms(String question) {
        String answer = "";
        while (!answer.matches("(?i)y|yes|n|no")) {
            answer = answer(question + " (y or n)");
        }
        return answer.matches("(?i)y|yes");
    }

    private String answer(String question) {
        terminal.say(question);
        return terminal.readLine(() -> {}).orElseThrow(() -> CommandException.failed("no examination was begun"));
    }
}

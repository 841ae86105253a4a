package org.bodybox.service.measure;

import java.util.List;
import java.util.Optional;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.bodybox.host.input.TypedSettings;
import org.bodybox.host.text.CommandException;
import org.bodybox.service.cli.Interruption;

/** Asks at the terminal for what the command line did not say about the subject. */
final class SubjectForm {
    private static final List<Setting> ASKED =
            List.of(Setting.SEX, Setting.AGE_YEARS, Setting.HEIGHT_CM, Setting.WEIGHT_KG);

    private SubjectForm() {}

    static Settings complete(Settings given, Keyboard keyboard, Narrator narrator, Interruption interruption)
            throws InterruptedException {
        Settings settings = given;
        for (Setting setting : ASKED) {
            while (!settings.has(setting)) {
                narrator.say(setting.key() + "? (Enter leaves it out)");
                String answer = answer(keyboard, interruption);
                if (answer.isEmpty()) {
                    break;
                }
                try {
                    TypedSettings typed = new TypedSettings();
                    typed.put(setting.key(), answer);
                    settings = settings.overriddenBy(typed.settings());
                } catch (SettingException e) {
                    narrator.say(String.valueOf(e.getMessage()));
                }
            }
        }
        return settings;
    }

    private static String answer(Keyboard keyboard, Interruption interruption) throws InterruptedException {
        while (!keyboard.ended() && !interruption.requested()) {
            Optional<String> line = keyboard.poll();
            if (line.isPresent()) {
                return line.get();
            }
            Thread.sleep(20);
        }
        throw CommandException.failed("no examination was begun");
    }
}

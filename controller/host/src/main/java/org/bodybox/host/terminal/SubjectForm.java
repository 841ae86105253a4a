package org.bodybox.host.terminal;

import java.util.List;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.bodybox.host.input.TypedSettings;
import org.bodybox.host.text.CommandException;

/** Asks at the terminal for what the command line did not say about the subject. */
final class SubjectForm {
    private static final List<Setting> ASKED =
            List.of(Setting.SEX, Setting.AGE_YEARS, Setting.HEIGHT_CM, Setting.WEIGHT_KG);

    private SubjectForm() {}

    static Settings complete(Settings given, Terminal terminal) {
        Settings settings = given;
        for (Setting setting : ASKED) {
            while (!settings.has(setting)) {
                terminal.say(setting.key() + "? (Enter leaves it out)");
                String answer = terminal.readLine(() -> {})
                        .orElseThrow(() -> CommandException.failed("no examination was begun"));
                if (answer.isEmpty()) {
                    break;
                }
                try {
                    TypedSettings typed = new TypedSettings();
                    typed.put(setting.key(), answer);
                    settings = settings.overriddenBy(typed.settings());
                } catch (SettingException e) {
                    terminal.say(String.valueOf(e.getMessage()));
                }
            }
        }
        return settings;
    }
}

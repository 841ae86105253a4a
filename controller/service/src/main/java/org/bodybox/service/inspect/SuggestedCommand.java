package org.bodybox.service.inspect;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.host.input.SignalInput;
import org.bodybox.recording.Role;
import org.bodybox.recording.Text;
import org.bodybox.recording.signal.ChannelRoles;
import org.bodybox.recording.signal.ChannelSummary;
import org.bodybox.recording.signal.FileSurvey;

/**
 * The {@code analyze} command that fits a file. A value that only the user can know is a placeholder in capitals.
 *
 * @param words the arguments of {@code bodybox}; none if the file cannot be analysed
 */
record SuggestedCommand(List<String> words, List<String> questions) {
    /** For a file that leaves nothing open. */
    static SuggestedCommand plain(Path file, List<String> given) {
        List<String> words = new ArrayList<>(List.of("analyze", file.toString().replaceFirst("^-", "./-")));
        words.addAll(given);
        return new SuggestedCommand(words, new ArrayList<>());
    }

    static SuggestedCommand of(Path file, List<String> given, FileSurvey survey, Settings settings) {
        if (survey.channels().isEmpty()) {
            return new SuggestedCommand(List.of(), List.of("the file holds no signals"));
        }
        ChannelRoles roles = survey.roles();
        double rateHz = survey.channels().stream()
                .filter(channel -> channel.role().isPresent() || !roles.hasBreath())
                .mapToDouble(ChannelSummary::rateHz)
                .max()
                .orElseThrow();
        if (!Double.isNaN(rateHz)
                && !SignalInput.isPossible(rateHz)
                && (rateHz < Source.MIN_RATE_HZ || roles.hasBreath())) {
            return new SuggestedCommand(
                    List.of(),
                    List.of("the rate is " + Text.number(rateHz) + " Hz, which suits no recording of breathing"));
        }
        SuggestedCommand suggestion = plain(file, given);
        if (Double.isNaN(rateHz)) {
            suggestion.ask("--rate", "HZ", "no column gives the time; how many samples are there in a second?");
        }
        List<ChannelRoles.Question> open = new ArrayList<>(roles.questions());
        if (!roles.hasBreath()
                && open.stream().noneMatch(question -> question.answer().startsWith("flow="))) {
            open.add(0, roles.whichIsFlow());
        }
        open.forEach(question -> suggestion.ask("--channel", question.answer(), question.cause()));
        boolean rawBox = roles.has(Role.BOX)
                && roles.unit(Role.BOX).filter(Role.VOLUME::takes).isEmpty();
        if (rawBox && !settings.has(Setting.BOX_ML_PER_UNIT)) {
            suggestion.ask(
                    "--set", "box_mL_per_unit=ML", "how many mL in the empty cabin is one unit of the box channel?");
        }
        if (!survey.isUniform()) {
            suggestion.ask("--block", "N", "the blocks differ in their channels, units or rate; which one?");
        }
        return suggestion;
    }

    /** Replaces an incomplete answer that the user gave before. */
    private void ask(String option, String value, String question) {
        String role = value.substring(0, value.indexOf('=') + 1);
        for (int i = words.size() - 2; i >= 2 && !role.isEmpty(); i--) {
            if (words.get(i).equals(option) && words.get(i + 1).regionMatches(true, 0, role, 0, role.length())) {
                words.subList(i, i + 2).clear();
            }
        }
        words.addAll(List.of(option, value));
        questions.add(question);
    }

    /** Quoted for a POSIX shell, so that a file's name stays a name. */
    String command() {
        return "bodybox "
                + words.stream()
                        .map(word -> word.matches("[\\w./:=+,-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                        .collect(Collectors.joining(" "));
    }
}

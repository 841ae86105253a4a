package org.bodybox.service.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.host.text.CommandException;
import picocli.CommandLine.Option;

/** Which gas tests to add, as a picocli mixin. */
public final class GasOptions {
    @Option(
            names = "--with",
            paramLabel = "TESTS",
            description = "Add gas tests: washout, transfer or all. A virtual cabin gets their parts.")
    private List<String> tests = new ArrayList<>();

    public Settings settings() {
        Set<String> words = tests.stream()
                .flatMap(Pattern.compile(",")::splitAsStream)
                .map(word -> word.strip().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        if (words.isEmpty() != tests.isEmpty() || !Setting.GAS_TESTS.choices().containsAll(words)) {
            throw CommandException.badInput(
                    "--with cannot be '" + String.join(",", tests) + "'; give washout, transfer or all");
        }
        return words.isEmpty()
                ? Settings.NONE
                : Settings.NONE.with(
                        Setting.GAS_TESTS,
                        words.size() > 1 ? "all" : words.iterator().next());
    }

    public Set<GasTest> tests() {
        return GasTest.askedIn(settings());
    }
}

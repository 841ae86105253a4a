package org.bodybox.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Surroundings that trip programs: a decimal comma, a dotless i, and a folder with spaces and accents. */
public final class Locales {
    public static final List<Locale> ALL = List.of(Locale.US, Locale.GERMANY, Locale.forLanguageTag("tr-TR"));

    private Locales() {}

    public static <T> T under(Locale locale, Supplier<T> work) {
        Locale before = Locale.getDefault();
        Locale.setDefault(locale);
        try {
            return work.get();
        } finally {
            Locale.setDefault(before);
        }
    }

    /** Under the C locale Java 17 cannot name a file with accents at all, so there only the spaces remain. */
    public static Path awkwardFolder(Path parent) throws IOException {
        try {
            return Files.createDirectories(parent.resolve("Études für İzmir"));
        } catch (InvalidPathException asciiOnly) {
            return Files.createDirectories(parent.resolve("two words"));
        }
    }
}

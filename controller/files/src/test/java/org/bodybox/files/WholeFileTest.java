package org.bodybox.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WholeFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @DisabledOnOs(OS.WINDOWS)
    @CsvSource({"777, 700, 600", "775, 700, 600", "2770, 2770, 660", "2750, 2750, 640", "2777, 2770, 660"})
    void onlyASharedFolderLetsItsGroupIn(String given, String newFolder, String newFile) throws IOException {
        Files.setAttribute(folder, "unix:mode", Integer.parseInt(given, 8));
        WholeFile.write(folder.resolve("a/b/results.json"), new byte[1]);
        assertThat(mode(folder)).isEqualTo(given);
        assertThat(mode(folder.resolve("a"))).isEqualTo(newFolder);
        assertThat(mode(folder.resolve("a/b"))).isEqualTo(newFolder);
        assertThat(mode(folder.resolve("a/b/results.json"))).isEqualTo(newFile);
    }

    @Test
    void theEarlierFileStaysUntilTheCommit() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        try (WholeFile dropped = WholeFile.open(file)) {
            dropped.write('n');
        }
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("file");
        WholeFile.write(file, new byte[] {'n'});
        assertThat(file).hasContent("n");
    }

    @Test
    void onlyTheLeftoversOfADeadWriterAreDeleted() throws IOException {
        Path dead = Files.createFile(folder.resolve(".bodybox-999999999-1.part"));
        try (WholeFile living = WholeFile.open(folder.resolve("file"))) {
            WholeFile.deleteLeftovers(folder);
            living.commit();
        }
        assertThat(dead).doesNotExist();
        assertThat(folder.resolve("file")).exists();
    }

    @Test
    void aFileInPlaceOfTheFolderIsNamed() throws IOException {
        Path file = Files.createFile(folder.resolve("file")).resolve("results.json");
        assertThatThrownBy(() -> WholeFile.write(file, new byte[1])).hasMessageContaining(file + " cannot be written");
    }

    private static String mode(Path path) throws IOException {
        return Integer.toOctalString((int) Files.getAttribute(path, "unix:mode") & 07777);
    }
}

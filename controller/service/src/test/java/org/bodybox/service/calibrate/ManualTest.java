package org.bodybox.service.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bodybox.calibration.AcceptanceLimit;
import org.bodybox.calibration.FailureCause;
import org.bodybox.shutter.Fault;
import org.junit.jupiter.api.Test;

class ManualTest {
    private static final Path MANUAL = Path.of("../../docs/service.md");

    @Test
    void theFaultTablesAreTheCodes() throws IOException {
        List<String> rows = new ArrayList<>();
        for (Fault fault : Fault.values()) {
            rows.add(row(fault.code(), fault.cause(), fault.remedy()));
        }
        for (FailureCause cause : FailureCause.values()) {
            rows.add(row(cause.code(), cause.likely(), cause.remedy()));
        }
        assertThat(Files.readAllLines(MANUAL).stream()
                        .dropWhile(line -> !line.equals("## Faults"))
                        .filter(line -> line.startsWith("| `")))
                .containsExactlyElementsOf(rows);
    }

    private static String row(String code, String cause, String remedy) {
        return "| `" + code + "` | " + cause + " | " + remedy + " |";
    }

    @Test
    void everyConfigurableLimitIsNamed() throws IOException {
        String manual = Files.readString(MANUAL);
        assertThat(AcceptanceLimit.values()).extracting(AcceptanceLimit::key).allMatch(manual::contains);
    }
}

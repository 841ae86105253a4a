package org.bodybox.calibration.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.bodybox.calibration.store.ServiceLog.LastSecond;
import org.bodybox.calibration.store.ServiceLog.LoggedFault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServiceLogFilesTest {
    @TempDir
    Path folder;

    @Test
    void aCommonFaultPushesOutOnlyItsOwnKind() throws IOException {
        ServiceLogFiles files = new ServiceLogFiles(folder);
        files.addFault(null, 0, "adc-silent", "idle", LastSecond.NONE);
        for (int i = 0; i < ServiceLogFiles.FAULTS_OF_EACH_CODE + 3; i++) {
            files.addFault(5L, 0, "stop-button", "idle", LastSecond.NONE);
        }
        Files.writeString(folder.resolve("000099-door-open.json"), "{cut");
        assertThat(files.read().faults())
                .hasSize(ServiceLogFiles.FAULTS_OF_EACH_CODE + 1)
                .extracting(LoggedFault::number)
                .startsWith(1, 5, 6);
    }

    @Test
    void theFirstFormatsStillRead() throws IOException {
        for (Map.Entry<String, String> sample : Map.of(
                        "fault-1.json", "000001-stop-button.json", "shutter-use-1.json", "shutter.json")
                .entrySet()) {
            try (InputStream in = getClass().getResourceAsStream(sample.getKey())) {
                Files.copy(in, folder.resolve(sample.getValue()));
            }
        }
        ServiceLog log = new ServiceLogFiles(folder).read();
        assertThat(log.faults().get(0).signals().mouthKpa()).hasSize(100);
        assertThat(log.shutter().examinations()).hasSize(1);
    }
}

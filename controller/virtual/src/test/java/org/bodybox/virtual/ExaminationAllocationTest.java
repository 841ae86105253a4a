package org.bodybox.virtual;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.junit.jupiter.api.Test;

/**
 * Sample loop, analysis and procedure together, over a whole examination. It runs in a process of its own with the
 * simple compiler alone, which removes no allocation and so hides none.
 */
class ExaminationAllocationTest {
    @Test
    void aWholeExaminationAllocatesNothing() throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ExaminationAllocationTest.class.getName())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualToIgnoringNewLines("0 bytes; every kind of trial: true");
    }

    public static void main(String[] args) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long bytes = 0;
        boolean everyKind = true;
        // The first pass is the start-up, which loads the classes.
        for (int pass = 0; pass < 2; pass++) {
            VirtualCabin cabin = VirtualGases.fit(
                    new VirtualCabin(Subject.ASTHMA, 1, Equipment.CALIBRATED), Set.of(GasTest.values()), 1);
            Settings subject = VirtualSite.subject(cabin, Subject.ASTHMA).with(Setting.GAS_TESTS, "all");
            VirtualExamination examination = new VirtualExamination(cabin);
            Supervisor supervisor = examination.supervisor();
            Prompt prompt = supervisor.prompt();
            supervisor.controls().begin(subject, false);
            long before = threads.getCurrentThreadAllocatedBytes();
            while (prompt.stage() != Stage.END) {
                if (prompt.state() == Prompt.State.WAITING) {
                    supervisor.controls().proceed();
                }
                examination.step();
            }
            bytes = threads.getCurrentThreadAllocatedBytes() - before;
            for (Phase kind : List.of(Phase.P01, Phase.FRC, Phase.SVC, Phase.FVC, Phase.TRANSFER, Phase.WASHOUT)) {
                everyKind &= supervisor.analysis().acceptableTrials(kind) >= (kind == Phase.TRANSFER ? 2 : 3);
            }
        }
        System.out.println(bytes + " bytes; every kind of trial: " + everyKind);
    }
}

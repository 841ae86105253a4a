package org.bodybox.hil.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.hil.rig.Await;
import org.bodybox.protocol.port.SerialLine;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * The arm64 package as shipped, on Debian's kernel, udev and systemd, with {@code cabin.c} for the header. The guest's
 * clock counts a nanosecond for each instruction, so its times do not depend on this machine's load.
 */
class KernelIT {
    private static final String QEMU = """
            qemu-system-aarch64 -nodefaults -nic none -display none -machine virt -cpu cortex-a72 -m 1024
            -icount shift=0,sleep=off -kernel kernel -initrd initrd -serial pty
            -drive if=none,id=disk,file=disk,format=raw,snapshot=on -device virtio-blk-device,drive=disk
            -device virtio-serial-device -chardev stdio,id=shell,signal=off -device virtconsole,chardev=shell
            -chardev file,id=console,path=console -device virtconsole,chardev=console -append""";

    private static final String CABIN = "/sys/module/cabin/parameters/";
    private static final String WHEN_SEATED =
            "until read seated <" + CABIN + "shutter_seated && [ $seated = Y ]; do sleep 0.05; done; ";

    private Process guest;
    private RootShell root;
    private String port;

    @BeforeEach
    void boot() throws IOException {
        ProcessBuilder qemu = new ProcessBuilder(QEMU.split("\\s+", -1));
        qemu.command().add("console=hvc1 systemd.getty_auto=0");
        guest = qemu.directory(new File(System.getProperty("linux.guest")))
                .redirectErrorStream(true)
                .start();
        root = new RootShell(guest);
        port = find("(/dev/pts/\\d+)", root.readUntil("booted")).get(0);
        System.out.println(root.run("uname -rm"));
    }

    @AfterEach
    void powerOff() throws IOException {
        try {
            System.out.println(root.run("journalctl -u bodybox -o short-monotonic --no-pager"));
        } finally {
            guest.destroyForcibly().onExit().join();
        }
    }

    @Test
    void theFirmwareWorksThroughTheKernelsOwnDrivers() throws Exception {
        // The guest's packages were only unpacked, so dpkg does not know them.
        root.run("dpkg -i --force-depends /bodybox.deb");
        assertThat(root.unit("ActiveState")).isEqualTo("active");
        String process = "/proc/" + root.unit("MainPID");
        assertThat(root.run("ls -l " + process + "/fd"))
                .contains("gpio-line", "/dev/spidev0.0", "/dev/i2c-1", "/dev/ttyAMA0");
        assertThat(root.run("cat " + process + "/environ")).doesNotContain("LD_PRELOAD");

        try (Client client = connect()) {
            selfTestPassed(client.status());
            closure(client);
            stopButton(client);
            assertThat(killInAClosure(client))
                    .as("without strict_gpiod the line stays high until ExecStopPost")
                    .containsSubsequence("killed", "shutter freed", "shutter low");
        }
        root.awaitRestart(1);
        root.run("echo 1 >" + CABIN + "strict");
        try (Client client = connect()) {
            killInAClosure(client);
            assertThat(between("shutter freed", "shutter low"))
                    .as("with it, the line falls as the kernel frees it")
                    .isLessThan(1);
        }
    }

    private Client connect() throws IOException {
        Client client = Client.connect(new SerialLine(port, 115_200), Await.PATIENCE);
        Await.until(() -> !client.status().get("selftest").equals("running"), () -> "the self-test");
        return client;
    }

    private static void selfTestPassed(Map<String, String> status) {
        status.forEach((key, value) -> System.out.println(key + " = " + value));
        assertThat(status.keySet().stream().filter(key -> key.startsWith("selftest")))
                .contains("selftest.adc", "selftest.shutter", "selftest.pump", "selftest.vent")
                .allSatisfy(key -> assertThat(status.get(key)).as(key).startsWith("pass"));
        assertThat(status.get("loop.scheduling")).contains("real-time priority 45", "memory locked");
        // The datasheet's worked example.
        assertThat(Double.parseDouble(status.get("ambient.temperature_C"))).isCloseTo(25.08, within(0.01));
        assertThat(Double.parseDouble(status.get("ambient.ambient_kPa"))).isCloseTo(100.653, within(0.001));
    }

    private void closure(Client client) throws IOException {
        close(client, 1000, "until dmesg | grep -q 'shutter low'; do sleep 0.2; done");
        assertThat(between("shutter high", "shutter low")).isCloseTo(1000, within(5.0));
    }

    private void stopButton(Client client) throws Exception {
        close(client, 3000, "echo 1 >" + CABIN + "stop; sleep 0.2; echo 0 >" + CABIN + "stop; sleep 0.2");
        assertThat(between("stop pressed", "shutter low")).isBetween(0.0, 20.0);
        Await.until(
                () -> client.next(Duration.ofSeconds(1)).orElse(null) instanceof Event.Fault fault
                        && fault.code().equals("stop-button"),
                () -> "the fault");
        client.clearFault();
    }

    private String killInAClosure(Client client) throws IOException {
        String kill = "echo cabin: killed >/dev/kmsg; kill -KILL " + root.unit("MainPID");
        close(client, 3000, kill + "; until dmesg | grep -q 'shutter low'; do sleep 0.5; done");
        between("killed", "shutter freed");
        between("killed", "shutter low");
        return root.run("dmesg");
    }

    /** The guest itself acts, once the shutter is on its seat. */
    private void close(Client client, int closedMs, String then) throws IOException {
        root.run("sleep 2; dmesg -C; (" + WHEN_SEATED + then + ") & acting=$!");
        client.pulseShutter(closedMs);
        root.run("wait $acting");
    }

    /** From the first of one of the module's messages to the first of another, in the guest's milliseconds. */
    private double between(String first, String second) throws IOException {
        String log = root.run("dmesg");
        double ms = 1000 * (timeS(second, log) - timeS(first, log));
        System.out.printf("%s to %s: %.1f ms%n", first, second, ms);
        return ms;
    }

    private static double timeS(String message, String log) {
        return Double.parseDouble(find("([0-9.]+)\\] cabin: " + message, log).get(0));
    }

    private static List<String> find(String pattern, String text) {
        List<String> found = Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(found).as("%s in%n%s", pattern, text).isNotEmpty();
        return found;
    }
}

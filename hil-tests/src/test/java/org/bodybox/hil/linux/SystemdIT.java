package org.bodybox.hil.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bodybox.client.Event;
import org.bodybox.hil.emulated.EmulatedBoard;
import org.bodybox.hil.rig.Await;
import org.bodybox.hil.rig.Bench;
import org.bodybox.hil.rig.Host;
import org.bodybox.hil.rig.Operator;
import org.bodybox.hil.rig.Session;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The package's life in a Debian container that boots systemd, on the rig's devices. */
class SystemdIT {
    /** All else in the unit is as shipped. */
    private static final String DROP_IN = """
            [Service]
            Environment=LD_PRELOAD=/rig/devices.so BODYBOX_RIG=/rig/rig BODYBOX_JAVA_OPTS=-Dbodybox.stallMs=10000
            """;

    /** The option gives the default answer to dpkg's question about an edited configuration. */
    private static final String INSTALL = "apt-get install -y -o Dpkg::Options::=--force-confold ";

    private static final String STORED =
            "cd /var/lib/bodybox/calibration && sha256sum $(find . -name '*[0-9]*' -type f)";

    @TempDir
    Path scratch;

    private final Bench bench = Session.emptyCabin(Subject.ASTHMA, 1);
    private EmulatedBoard board;
    private Process container;
    private RootShell root;

    @BeforeEach
    void boot() throws IOException {
        board = new EmulatedBoard(bench, scratch);
        Path rig = board.handOver();
        Files.writeString(rig.resolve("rig.conf"), DROP_IN);
        Files.copy(Path.of(System.getProperty("linux.deb")), rig.resolve("new.deb"));
        Files.copy(Path.of(System.getProperty("linux.released")), rig.resolve("released.deb"));
        Path console = scratch.resolve("console");
        container = new ProcessBuilder(
                        "systemd-nspawn",
                        "--boot",
                        "--directory=" + System.getProperty("linux.tree"),
                        "--volatile=overlay",
                        "--private-network",
                        "--register=no",
                        "--keep-unit",
                        "--console=read-only",
                        "--bind=" + rig + ":/rig",
                        "--bind=" + board.boardPort() + ":/dev/ttyAMA0")
                .redirectErrorStream(true)
                .redirectOutput(console.toFile())
                .start();
        Await.until(() -> Files.readString(console).contains("login:") || !container.isAlive(), () -> "the boot");
        assertThat(container.isAlive()).as(Files.readString(console)).isTrue();
        String init =
                String.valueOf(container.children().findFirst().orElseThrow().pid());
        root = new RootShell(new ProcessBuilder("nsenter", "--all", "--target", init, "env", "-i", "sh", "-l").start());
        root.run("chmod -R a+rwX /rig && chgrp dialout /dev/ttyAMA0 && chmod 660 /dev/ttyAMA0");
        root.run("install -D /rig/rig.conf /etc/systemd/system/bodybox.service.d/rig.conf");
        root.run("(journalctl -f -n all -u bodybox >/rig/stderr &)");
    }

    @AfterEach
    void powerOff() throws IOException {
        System.out.println(board.log());
        container.children().forEach(ProcessHandle::destroyForcibly);
        container.onExit().join();
        board.close();
    }

    @Test
    void itIsUpgradedExaminesInItsSandboxAndOutlivesAFreeze() throws IOException {
        root.run(INSTALL + "/rig/released.deb");
        root.run("sed '/^storage/d; s|/dev/pts/[0-9]*|/dev/ttyAMA0|' /rig/bodybox.toml >/etc/bodybox/bodybox.toml");
        root.run("systemctl restart bodybox");
        String released;
        try (Operator operator = new Operator(board, bench)) {
            new Session(bench, board, operator).prepare();
            bench.act(VirtualCabin::leave);
            released = operator.client().board().firmware();
        }
        String stored = root.run(STORED);

        root.run(INSTALL + "/rig/new.deb");
        assertThat(root.unit("ActiveState")).isEqualTo("active");
        assertThat(root.run(STORED)).isNotBlank().isEqualTo(stored);
        isInItsSandbox();

        root.run("systemctl stop bodybox");
        assertThat(root.unit("Result")).isEqualTo("success");
        board.countAnew();
        root.run("systemctl start bodybox");
        try (Operator operator = new Operator(board, bench)) {
            assertThat(operator.client().board().firmware()).isNotEqualTo(released);
            operator.until(() -> !operator.client().status().get("selftest").equals("running"), "the self-test");
            assertThat(operator.client().status()).containsEntry("selftest", "pass");
            examinesWithTheOldCalibration(operator);
            freezeInAClosure(new Session(bench, board, operator));
        }
        root.awaitRestart(1);
        assertThat(board.log()).contains("Watchdog timeout");
        assertThat(board.circuit().shutterDriven()).isFalse();
        try (Operator operator = new Operator(board, bench)) {
            assertThat(operator.client().recordings()).as("the cut one too").hasSize(2);
        }

        root.run("apt-get purge -y bodybox");
        assertThat(root.run(STORED)).isEqualTo(stored);
    }

    private void isInItsSandbox() throws IOException {
        String process = "/proc/" + root.unit("MainPID");
        assertThat(root.run("stat -c %U " + process)).isEqualTo("bodybox");
        assertThat(root.run("cat " + process + "/status")).contains("CapBnd:\t0000000000000000", "NoNewPrivs:\t1");
        assertThat(root.run("readlink " + process + "/ns/net")).isNotEqualTo(root.run("readlink /proc/1/ns/net"));
        assertThat(root.run("cut -d ' ' -f 5,6 " + process + "/mountinfo").lines())
                .anyMatch(mount -> mount.startsWith("/ ro"))
                .anyMatch(mount -> mount.startsWith("/var/lib/bodybox rw"));
    }

    private void examinesWithTheOldCalibration(Operator operator) throws IOException {
        bench.act(VirtualCabin::enter);
        operator.client().begin(operator.subject(Subject.ASTHMA));
        Map<String, Double> results = Host.results(operator.awaitFindings());
        Map<String, Double> truth = bench.ask(VirtualCabin::truth);
        assertThat(results.get("sReff")).isCloseTo(truth.get("sReff"), withinPercentage(4));
        assertThat(results.get("FRCpleth")).isCloseTo(truth.get("FRCpleth"), withinPercentage(1.5));
        Path recording = scratch.resolve("recording.bdf");
        operator.client().fetch(operator.events(Event.Began.class).get(0).recording(), recording, bytes -> {});
        assertThat(Host.analyze(recording)).isEqualTo(results);
    }

    /** The rig holds the closure until the signal has landed. After it no thread of the firmware can open the shutter. */
    private void freezeInAClosure(Session session) throws IOException {
        AtomicBoolean held = new AtomicBoolean();
        String process = root.unit("MainPID");
        bench.strike(500, () -> {
            board.stall(true);
            held.set(true);
        });
        session.startPhase(Subject.ASTHMA, "frc");
        session.operator().until(held::get, "a closure");
        root.run("kill -STOP " + process);
        long frozenAtNanos = System.nanoTime();
        assertThat(board.circuit().shutterDriven()).isTrue();
        board.stall(false);
        Await.until(() -> !board.circuit().shutterDriven(), board::log);
        System.out.println("frozen: the shutter's line fell after "
                + (board.circuit().shutterFellAtNanos() - frozenAtNanos) / 1_000_000 + " ms");
    }
}

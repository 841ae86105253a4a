package org.bodybox.hil.bench;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.context.ContextBuilder;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.plugin.linuxfs.provider.gpio.digital.LinuxFsDigitalInputProviderImpl;
import com.pi4j.plugin.linuxfs.provider.gpio.digital.LinuxFsDigitalOutputProviderImpl;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.bodybox.firmware.linux.Libc;
import org.bodybox.firmware.pi.provider.GpioChip;
import org.bodybox.firmware.pi.provider.GpioInputProvider;
import org.bodybox.firmware.pi.provider.GpioOutputProvider;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A switch read and a solenoid switched through a provider. Ours has the chip of {@code idle-devices.c}, and the stock
 * one has files in memory in place of sysfs.
 */
@State(Scope.Thread)
public class GpioBenchmark {
    private static final int INPUT = 5;
    private static final int OUTPUT = 6;

    @Param({"ours", "stock"})
    public String provider;

    private Path sysfs;
    private GpioChip chip;
    private Context pi4j;
    private DigitalInput input;
    private DigitalOutput output;
    private boolean high;

    @Setup
    public void open() throws IOException {
        sysfs = Files.createTempDirectory(Path.of("/dev/shm"), "bodybox");
        for (int pin : new int[] {INPUT, OUTPUT}) {
            Files.writeString(Files.createDirectory(sysfs.resolve("gpio" + pin)).resolve("value"), "0");
        }
        Libc libc = Libc.system();
        chip = GpioChip.find(libc, "idle");
        ContextBuilder builder = Pi4J.newContextBuilder().noAutoDetect();
        if (provider.equals("ours")) {
            builder.add(new GpioInputProvider(libc, chip), new GpioOutputProvider(chip));
        } else {
            builder.add(
                    new LinuxFsDigitalInputProviderImpl(sysfs.toString()),
                    new LinuxFsDigitalOutputProviderImpl(sysfs.toString()));
        }
        pi4j = builder.build();
        input = pi4j.create(
                DigitalInput.newConfigBuilder(pi4j).id("door").address(INPUT).build());
        output = pi4j.create(DigitalOutput.newConfigBuilder(pi4j)
                .id("shutter")
                .address(OUTPUT)
                .build());
    }

    @TearDown
    public void close() throws IOException {
        pi4j.shutdown();
        chip.close();
        try (Stream<Path> files = Files.walk(sysfs)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    @Benchmark
    public boolean read() {
        return input.isHigh();
    }

    @Benchmark
    public DigitalOutput change() {
        high = !high;
        return output.state(high ? DigitalState.HIGH : DigitalState.LOW);
    }
}

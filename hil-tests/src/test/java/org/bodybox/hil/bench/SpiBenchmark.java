package org.bodybox.hil.bench;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBus;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProviderImpl;
import java.io.IOException;
import org.bodybox.firmware.linux.Libc;
import org.bodybox.firmware.pi.provider.SpiDevProvider;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One ADC frame through a provider. With {@code idle-devices.c} preloaded, the bus itself takes no time. */
@State(Scope.Thread)
public class SpiBenchmark {
    private static final int FRAME_BYTES = 18;

    @Param({"ours", "stock"})
    public String provider;

    private final byte[] sent = new byte[FRAME_BYTES];
    private final byte[] received = new byte[FRAME_BYTES];
    private Context pi4j;
    private Spi spi;

    @Setup
    public void open() throws IOException {
        pi4j = Pi4J.newContextBuilder()
                .noAutoDetect()
                .add(provider.equals("ours") ? new SpiDevProvider(Libc.system()) : new LinuxFsSpiProviderImpl())
                .build();
        spi = pi4j.create(Spi.newConfigBuilder(pi4j)
                .id("adc")
                .bus(SpiBus.BUS_6)
                .channel(0)
                .mode(SpiMode.MODE_1)
                .baud(4_000_000)
                .build());
    }

    @TearDown
    public void close() {
        pi4j.shutdown();
    }

    @Benchmark
    public int transfer() {
        int count = spi.transfer(sent, 0, received, 0, FRAME_BYTES);
        if (count != FRAME_BYTES) {
            throw new IllegalStateException("the transfer gave " + count);
        }
        return count;
    }
}

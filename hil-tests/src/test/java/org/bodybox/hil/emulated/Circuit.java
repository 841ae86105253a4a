package org.bodybox.hil.emulated;

import java.util.ArrayList;
import java.util.List;
import org.bodybox.hil.rig.Bench;
import org.bodybox.hil.rig.Plant;
import org.bodybox.simulator.CabinProperties;
import org.bodybox.simulator.VirtualCabin;

/**
 * The reference board's pins and chips, wired to a bench. Whenever a coil is switched, data-ready shows two false edges.
 * Any thread may use it.
 */
public final class Circuit {
    static final int SHUTTER = 17;
    static final int VENT = 23;
    static final int PUMP = 24;
    static final int OXYGEN = 22;
    static final int TEST_GAS = 26;
    static final int SHUTTER_SWITCH = 27;
    static final int DOOR = 5;
    static final int STOP_BUTTON = 6;
    static final int DATA_READY = 25;

    /** What a wait for data-ready brought. */
    record Edges(int count, int lastNumber, long lastNanos) {}

    private final Bench bench;
    private final AdcChip adc = new AdcChip();
    private final AdcChip secondAdc = new AdcChip();
    private final AmbientChip ambient;
    private final List<String> firstTraffic = new ArrayList<>();

    private long driven;
    private long pulledUp;
    private long openContacts;
    private long shutterFellAtNanos;
    private long nowNanos;
    private int edgeNumber;
    private int conversionsToSkip;
    private int falseEdges;
    private int collisions;
    private boolean edgeBlocked;
    private boolean silent;
    private boolean gpioBroken;

    Circuit(Bench bench) {
        this.bench = bench;
        CabinProperties air = bench.ask(VirtualCabin::properties);
        ambient = new AmbientChip(air.temperatureC(), air.ambientKpa(), air.humidityPercent());
    }

    public synchronized void leaveShutterDriven() {
        driven |= 1L << SHUTTER;
    }

    public synchronized boolean shutterDriven() {
        return high(SHUTTER);
    }

    public synchronized boolean oxygenDriven() {
        return high(OXYGEN);
    }

    public synchronized void spoilSecondAdcsFrames(long count) {
        secondAdc.framesToSpoil = count;
    }

    /** By {@link System#nanoTime}, since the bench's own clock stands still while the firmware does not read. */
    public synchronized long shutterFellAtNanos() {
        return shutterFellAtNanos;
    }

    /** The first things that reached a pin or a bus. */
    public synchronized List<String> firstTraffic() {
        return List.copyOf(firstTraffic);
    }

    public synchronized void silenceAdc(boolean silence) {
        silent = silence;
    }

    public synchronized void spoilFrames(long count) {
        adc.framesToSpoil = count;
    }

    /** As if the firmware had been too late for this many conversions. */
    public synchronized void skipConversions(int count) {
        conversionsToSkip = count;
    }

    /** The last of them comes so near to a true edge that one wait brings both. */
    public synchronized void glitchDataReady(int edges) {
        falseEdges = edges;
    }

    /** The next frame is read so late that a conversion ends during it, and that conversion's edge is lost. */
    public synchronized void collideFrame() {
        collisions++;
    }

    /** Noise hits the answer to each ADC's next resets. */
    public synchronized void spoilSetUps(int count) {
        adc.resetsToSpoil = count;
        secondAdc.resetsToSpoil = count;
    }

    /** Chip 0 is the first ADC, and 1 the second. */
    public synchronized void upsetRegister(int chip, int address, int value) {
        adc(chip).write(address, value);
    }

    public synchronized void stopConverting(int chip) {
        adc(chip).standBy();
    }

    public synchronized boolean adcsConvert() {
        return adc.converting() && secondAdc.converting();
    }

    private AdcChip adc(int chip) {
        return chip == 0 ? adc : secondAdc;
    }

    public synchronized void brownOut() {
        adc.reset();
    }

    public synchronized void fitAdc(int channels, long clockHz) {
        adc.channels = channels;
        adc.clockHz = clockHz;
    }

    public synchronized void fitAmbientChip(int id) {
        ambient.identify(id);
    }

    /** Reading a pin fails with an I/O error. */
    public synchronized void breakGpio(boolean broken) {
        gpioBroken = broken;
    }

    synchronized void requestLine(int pin, boolean output, boolean level, boolean pullUp) {
        pulledUp |= pullUp ? 1L << pin : 0;
        if (output) {
            set(pin, level);
        }
    }

    synchronized void set(int pin, boolean level) {
        note("GPIO " + pin + (level ? " high" : " low"));
        if (pin == SHUTTER && high(SHUTTER) && !level) {
            shutterFellAtNanos = System.nanoTime();
        }
        falseEdges = high(pin) != level ? Math.max(falseEdges, 2) : falseEdges;
        driven = level ? driven | (1L << pin) : driven & ~(1L << pin);
    }

    /** An open contact reads high only through a pull-up. */
    synchronized long levels() {
        return driven | (openContacts & pulledUp);
    }

    synchronized boolean gpioBroken() {
        return gpioBroken;
    }

    /** Lets time pass until the next conversion, or for the whole time-out if that pin shows none. */
    synchronized Edges await(int pin, int timeoutMs) {
        boolean heard = pin == DATA_READY && !silent && adc.converting();
        if (heard && falseEdges > 1) {
            falseEdges--;
            return new Edges(1, ++edgeNumber, nowNanos + adc.periodNanos() / 3);
        }
        int blocked = edgeBlocked ? 1 : 0;
        int steps = heard ? 1 + conversionsToSkip + blocked : timeoutMs;
        int edges = heard ? steps - blocked + falseEdges : 0;
        conversionsToSkip = 0;
        falseEdges = 0;
        for (int i = 0; i < steps; i++) {
            bench.setValves(high(OXYGEN), high(TEST_GAS));
            Plant.Sensed sensed = bench.step(high(SHUTTER), !high(VENT), high(PUMP));
            openContacts = (sensed.shutterClosed() ? 1L << SHUTTER_SWITCH : 0)
                    | (sensed.doorOpen() ? 1L << DOOR : 0)
                    | (sensed.stopPressed() ? 1L << STOP_BUTTON : 0);
            nowNanos += adc.periodNanos();
            if (heard) {
                adc.convert(sensed.flow(), sensed.box(), sensed.mouth(), bench.gasCounts(0));
                secondAdc.convert(bench.gasCounts(1), bench.gasCounts(2), bench.gasCounts(3), 0);
            }
        }
        edgeBlocked = heard && collisions > 0;
        if (edgeBlocked) {
            collisions--;
            adc.readLate();
        }
        edgeNumber += edges;
        return new Edges(edges, edgeNumber, nowNanos);
    }

    synchronized byte[] nextAdcFrame() {
        return adc.nextFrame();
    }

    /** In another mode, or too fast, the chip makes nothing of the clock. */
    synchronized byte[] spi(int chipSelect, int mode, int speedHz, byte[] sent) {
        note("SPI");
        if (mode != 1 || speedHz <= 0 || speedHz > 25_000_000) {
            return new byte[sent.length];
        }
        AdcChip chip = adc(chipSelect);
        byte[] frame = chip.nextFrame();
        chip.received(sent);
        return frame;
    }

    /** Null where no chip acknowledges. */
    synchronized byte[] i2c(int address, byte[] written, int toRead) {
        note("I2C");
        if (address != AmbientChip.ADDRESS) {
            return null;
        }
        ambient.write(written);
        return ambient.read(toRead);
    }

    private boolean high(int pin) {
        return (driven & (1L << pin)) != 0;
    }

    private void note(String traffic) {
        if (firstTraffic.size() < 10) {
            firstTraffic.add(traffic);
        }
    }
}

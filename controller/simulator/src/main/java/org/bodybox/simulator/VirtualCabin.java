package org.bodybox.simulator;

import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A cabin with a subject in it. Call {@link #step} once per millisecond with the firmware's outputs, then read its
 * inputs. The same seed, steps and cues give the same counts on every platform.
 *
 * <p>Not thread-safe. Stepping, cues, switches and the {@link ServiceTools} allocate nothing.
 */
public final class VirtualCabin {
    public static final int RATE_HZ = 1000;
    /** The pump's stroke. */
    static final double PUMP_ML = 50;
    /** The pump's crank turns this fast while driven and stays put when not: half a turn from rest is a step. */
    static final double PUMP_HZ = 1;

    private final Subject subject;
    private final Physiology untreated;
    private final CabinProperties properties;
    private final SensorErrors sensorErrors;
    private final double dryKpa;
    private final double btpsFactor;

    private final Set<Defect> defects = EnumSet.noneOf(Defect.class);
    private final Lung lung;
    private final Occupant occupant;
    private final Shutter shutter;
    private final Pump pump;
    private final CabinAir air;
    private final Imperfections off;
    private final RoomPressure room;
    private final Transducers sensors;
    private final ServiceTools tools;
    private final Truth truth;

    private final long seed;
    private final boolean idealSensors;
    private @Nullable GasCircuit gases;
    private boolean occupied = true;
    private boolean doorOpen;
    private boolean stopPressed;
    private final SwitchHand doorHand = new SwitchHand();
    private final SwitchHand stopHand = new SwitchHand();

    /** The subject has just sat down and shut the door, and is breathing quietly through the mouthpiece. */
    public VirtualCabin(Subject subject, long seed, Equipment equipment) {
        this.subject = subject;
        this.seed = seed;
        idealSensors = equipment == Equipment.IDEAL;
        untreated = Population.draw(subject, seed);
        properties = CabinProperties.draw(subject, new SeededRandom(seed, SeededRandom.Stream.CABIN));
        sensorErrors = SensorErrors.draw(
                equipment, properties.size(), new SeededRandom(seed, SeededRandom.Stream.SENSOR_ERRORS));
        dryKpa = properties.dryKpa();
        btpsFactor = properties.btpsFactor();
        lung = new Lung(untreated, properties);
        occupant = new Occupant(subject, lung, seed, properties);
        shutter = new Shutter(properties, defects);
        pump = new Pump(defects, new SeededRandom(seed, SeededRandom.Stream.PUMP));
        SeededRandom chance = new SeededRandom(seed * 31 + subject.ordinal(), SeededRandom.Stream.IMPERFECTIONS);
        off = equipment == Equipment.IMPERFECT ? Imperfections.draw(chance) : Imperfections.NONE;
        room = new RoomPressure(off.roomMl() * properties.size(), chance);
        air = new CabinAir(properties, off, defects);
        air.seat(untreated.person().weightKg());
        sensors = new Transducers(
                properties,
                sensorErrors,
                equipment != Equipment.IDEAL,
                defects,
                new SeededRandom(seed, SeededRandom.Stream.NOISE));
        tools = new ServiceTools(properties, defects, this::leave);
        truth = new Truth(lung, occupant, dryKpa);
    }

    /** Fits the valves and these analysers, before the first step. */
    public void fitGases(List<Species> analysers) {
        gases = new GasCircuit(subject, lung, tools, properties, defects, analysers, idealSensors, seed);
    }

    /** Null unless they are fitted. */
    public @Nullable GasCircuit gases() {
        return gases;
    }

    /** Advances one millisecond. */
    public void step(boolean closeShutter, boolean openVent, boolean drivePump) {
        doorOpen = doorHand.step(shutter.sealed(), doorOpen);
        stopPressed = stopHand.step(shutter.sealed(), stopPressed);
        shutter.step(closeShutter);
        pump.step(drivePump);
        tools.step(shutter);
        double displacedL = pump.displacedL() + tools.displacedL();
        if (!occupied) {
            air.step(displacedL, 0, openVent, doorOpen);
            sense(gases == null ? tools.flowLs() : gases.moveSyringe(tools.flowLs()), tools.mouthKpa());
            return;
        }
        double apparatusKpaSL = shutter.resistanceKpaSL() + (gases == null ? 0 : gases.supplyKpaSL());
        occupant.step(apparatusKpaSL, shutter.sealed());
        double mouthKpa = lung.mouthKpa();
        double shiftL = lung.shiftL() - properties.deadSpaceL() * mouthKpa / (dryKpa + mouthKpa);
        air.step(displacedL + shiftL, lung.flowLs(), openVent, doorOpen);
        // Air that leaks past the lips is not in this flow.
        double flowLs = -mouthKpa / apparatusKpaSL;
        sense(gases != null ? gases.breathe(flowLs) : flowLs > 0 ? flowLs / btpsFactor : flowLs, mouthKpa);
        truth.observe(shutter, shiftL);
    }

    private void sense(double flowLs, double mouthKpa) {
        sensors.sense(
                flowLs * (flowLs > 0 ? off.inspiredGain() : off.expiredGain()),
                air.boxMl() * off.boxGain() + room.nextMl(),
                mouthKpa * off.mouthGain());
    }

    /** Inspiration is positive. {@link CabinProperties#fullScale()} converts the counts of all three channels. */
    public int flowCounts() {
        return sensors.flowCounts();
    }

    public int boxCounts() {
        return sensors.boxCounts();
    }

    public int mouthCounts() {
        return sensors.mouthCounts();
    }

    /** The position switch: true only while the shutter is on its seat. */
    public boolean shutterSwitchClosed() {
        return shutter.sealed();
    }

    /** Where the shutter really is, from 0, fully open, to 1, sealed. */
    public double shutterPosition() {
        return shutter.position();
    }

    public boolean doorOpen() {
        return doorOpen && !defects.contains(Defect.DOOR_SWITCH_DEAD);
    }

    public void setDoorOpen(boolean open) {
        doorOpen = open;
    }

    public boolean stopPressed() {
        return stopPressed && !defects.contains(Defect.STOP_BUTTON_DEAD);
    }

    public void setStopPressed(boolean pressed) {
        stopPressed = pressed;
    }

    /** For this long, soon after the shutter next seals. */
    public void openDoorFor(double seconds) {
        doorHand.await(seconds);
    }

    /** For this long, soon after the shutter next seals. */
    public void pressStopFor(double seconds) {
        stopHand.await(seconds);
    }

    public void setDefect(Defect defect, boolean present) {
        if (present) {
            defects.add(defect);
        } else {
            defects.remove(defect);
        }
    }

    public void cue(SubjectCue cue) {
        occupant.hear(cue);
        if (gases != null) {
            gases.hear(cue);
        }
    }

    /** The subject follows a metronome from the next breath until {@link SubjectCue#BREATHE_QUIETLY}. */
    public void pace(double breathsPerMinute) {
        if (!(breathsPerMinute >= 4 && breathsPerMinute <= 150)) {
            throw new IllegalArgumentException("A subject can follow 4 to 150 breaths a minute.");
        }
        occupant.pace(breathsPerMinute);
    }

    /** The subject blows with 16 kPa against this closure, or the next, until it opens. */
    public void strain() {
        occupant.strain();
    }

    /** A flawless subject never coughs, swallows or fails an effort. */
    public void setFlawless(boolean flawless) {
        occupant.setFlawless(flawless);
        if (gases != null) {
            gases.setFlawless(flawless);
        }
    }

    /** From now on the subject makes this mistake in every effort that allows it. */
    public void setHabit(Habit habit) {
        occupant.setHabit(habit);
    }

    /** Takes full effect within a few breaths. A second dose adds nothing. */
    public void giveBronchodilator() {
        lung.setPhysiology(Population.dilated(subject, untreated));
    }

    /**
     * Takes full effect at once, in place of any earlier dose, and lasts until a bronchodilator is given. A dose of 0
     * gives the subject as at the start of a challenge, which is on a good day.
     */
    public void giveMethacholine(double deliveredUg) {
        lung.setPhysiology(
                Responsiveness.draw(subject, seed).after(deliveredUg, Population.onAGoodDay(subject, untreated)));
    }

    /** The delivered dose at which FEV1 truly falls by this much. NaN if no dose does that. */
    public double provocativeUg(double fallPercent) {
        return Responsiveness.draw(subject, seed)
                .provocativeUg(fallPercent / 100, Population.onAGoodDay(subject, untreated), properties);
    }

    /** Empties the cabin. */
    public void leave() {
        occupied = false;
        air.seat(0);
    }

    /** Takes any tool off the mouthpiece and seats the subject, whose body starts to warm the cabin. */
    public void enter() {
        if (!occupied) {
            tools.detach();
            if (gases != null) {
                gases.flush();
            }
            occupied = true;
            occupant.hear(SubjectCue.BREATHE_QUIETLY);
            air.seat(untreated.person().weightKg());
        }
    }

    public ServiceTools tools() {
        return tools;
    }

    public Person person() {
        return untreated.person();
    }

    public CabinProperties properties() {
        return properties;
    }

    public SensorErrors sensorErrors() {
        return sensorErrors;
    }

    /** Only clean breaths that lie wholly within a marked stretch count toward the truth. May be set at every step. */
    public void markQuietBreathing(boolean measuring) {
        truth.setMeasuring(measuring);
    }

    /** Forgets all breaths and efforts so far, for a new examination. */
    public void resetTruth() {
        truth.clear();
        if (gases != null) {
            gases.clearTruth();
        }
    }

    /** The true value of each result, by its name; a result whose manoeuvre has not been done properly is absent. */
    public Map<String, Double> truth() {
        Map<String, Double> all = new LinkedHashMap<>(truth.results());
        if (gases != null) {
            gases.report(all);
            all.values().removeIf(value -> !Double.isFinite(value));
        }
        return Collections.unmodifiableMap(all);
    }
}

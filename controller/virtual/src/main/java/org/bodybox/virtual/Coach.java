package org.bodybox.virtual;

import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.examination.Cue;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.firmware.supervisor.ExaminationSetup;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.simulator.GasCircuit;
import org.bodybox.simulator.SubjectCue;
import org.bodybox.simulator.VirtualCabin;

/** Passes the examination's cues on to the virtual subject, as an operator would through the intercom. */
public final class Coach implements FirmwareListener {
    /** By the cue's key. */
    private static final Map<String, SubjectCue> MANOEUVRES = Map.of(
            Cue.PANT.key(), SubjectCue.PANT,
            Cue.VITAL_CAPACITY.key(), SubjectCue.VITAL_CAPACITY,
            Cue.FORCED.key(), SubjectCue.FORCED_EXPIRATION,
            Cue.BREATHE_A_LITRE.key(), SubjectCue.BREATHE_A_LITRE,
            Cue.DEEPER.key(), SubjectCue.BREATHE_A_LITRE,
            Cue.SHALLOWER.key(), SubjectCue.BREATHE_A_LITRE,
            Cue.EMPTY.key(), SubjectCue.EMPTY_LUNGS,
            Cue.FILL.key(), SubjectCue.FILL_LUNGS,
            Cue.HOLD.get(0).key(), SubjectCue.HOLD_BREATH,
            Cue.BLOW_OUT.key(), SubjectCue.BLOW_OUT);

    private final VirtualCabin cabin;
    private final AtomicBoolean begun = new AtomicBoolean();

    private volatile Cue cue = Cue.NONE;
    private volatile boolean measuringQuiet;
    private volatile Settings settings = Settings.NONE;
    private boolean openedDoor;
    private Cue spoken = Cue.NONE;

    public Coach(VirtualCabin cabin) {
        this.cabin = cabin;
    }

    @Override
    public void onBegin(ExaminationSetup setup) {
        settings = setup.settings();
        begun.set(true);
    }

    @Override
    public void onPrompt(Prompt prompt) {
        hear(prompt.stage(), prompt.cue());
    }

    /** Any thread. */
    public void hear(Stage stage, Cue newCue) {
        measuringQuiet = stage == Stage.TIDAL && newCue == Cue.BREATHE_QUIETLY;
        cue = newCue;
    }

    /** Call this on the thread that steps the cabin, before each step. */
    public void speak() {
        if (begun.get() && begun.getAndSet(false)) {
            if (!settings.has(Setting.SYRINGE_L)) {
                cabin.enter();
            }
            GasCircuit gases = cabin.gases();
            if (gases != null) {
                gases.judgeByVerbanck(settings.is(Setting.WASHOUT_METHOD, "verbanck"));
            }
            cabin.resetTruth();
        }
        cabin.markQuietBreathing(measuringQuiet);
        Cue now = cue;
        if (now != spoken) {
            spoken = now;
            cabin.cue(MANOEUVRES.getOrDefault(now.key(), SubjectCue.BREATHE_QUIETLY));
            mindTheDoor(now);
        }
    }

    /** Opens it for a gas test, and shuts it again. A door that somebody else has opened is left alone. */
    private void mindTheDoor(Cue now) {
        if (now == Cue.OPEN_DOOR || (openedDoor && (now == Cue.CLOSE_DOOR || now == Cue.NONE))) {
            openedDoor = now == Cue.OPEN_DOOR;
            cabin.setDoorOpen(openedDoor);
        }
    }
}

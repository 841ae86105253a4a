package org.bodybox.firmware.loop;

import java.util.List;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Source;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Output;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;

/** A sine-wave breather behind a shutter that takes 15 ms each way, with a knob for everything that can go wrong. */
public final class BenchBoard implements Board {
    public static final int TRAVEL_MS = 15;

    /** An optional channel, as a later release will have. */
    public static final Channel OXYGEN =
            new Channel(5, "o2", "percent", "o2_gain", 1 << 16, new Channel.Range(100, 10, 200));

    public List<Channel> optional = List.of();
    public int breathMs = 3000;
    public double peakLs = 0.6;
    public double effortKpa = 1;
    public Inputs.Status status = Inputs.Status.SAMPLE;
    public int switches;
    public int missed;
    public double extraKpa;
    public boolean jammed;
    public boolean throwing;

    public volatile boolean line;
    public boolean sealed;
    public boolean ventOpen;
    public long nowMs;
    public long sealedAtMs = -1;
    public long unsealedAtMs = -1;
    public int closures;

    private int position;

    @Override
    public Sensors sensors() {
        return Sensors.unscaled(Source.cabin(1000).with(optional));
    }

    /** A millisecond passes, whether or not anybody reads. */
    public void tick() {
        nowMs++;
        if (!jammed) {
            position = Math.max(0, Math.min(TRAVEL_MS, position + (line ? 1 : -1)));
        }
        if (!sealed && position == TRAVEL_MS) {
            sealed = true;
            sealedAtMs = nowMs;
            closures++;
        } else if (sealed && position == 0) {
            sealed = false;
            unsealedAtMs = nowMs;
        }
    }

    @Override
    public void read(Inputs inputs) {
        if (throwing) {
            throw new IllegalStateException("injected");
        }
        inputs.status = status;
        inputs.missed = missed;
        inputs.waitedMs = 5;
        for (int ms = missed + (status == Inputs.Status.SILENT ? inputs.waitedMs : 1); ms > 0; ms--) {
            tick();
        }
        missed = 0;
        double drive = peakLs == 0 ? 0 : Math.sin(2 * Math.PI * nowMs / breathMs);
        inputs.set(Channel.FLOW, sealed ? 0 : peakLs * drive);
        inputs.set(Channel.MOUTH, extraKpa + (sealed ? -effortKpa * drive : 0));
        inputs.set(OXYGEN, 21);
        inputs.flags = switches | (sealed ? SampleFlags.SHUTTER_CLOSED : 0);
    }

    @Override
    public void write(Outputs outputs) {
        line = outputs.energised(Output.SHUTTER);
        ventOpen = !outputs.energised(Output.VENT);
    }

    @Override
    public void openShutter() {
        line = false;
    }
}

package org.bodybox.host.challenge;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.bodybox.client.Client;
import org.bodybox.client.RefusedException;
import org.bodybox.protocol.Services;
import org.bodybox.recording.Text;

/** Gives a virtual subject what an operator would give a real one. */
public final class VirtualNebuliser {
    private VirtualNebuliser() {}

    /** What the virtual nebuliser delivers: 400 µg at 16 mg/mL, and a tenth of a cumulative dose. */
    public static double deliveredUgPer(DoseUnit unit) {
        return switch (unit) {
            case DELIVERED -> 1;
            case CONCENTRATION -> 25;
            case CUMULATIVE -> 100;
        };
    }

    /** Puts the subject in the state of this step. A virtual board of release 0.1.0 has no nebuliser, and nothing happens. */
    @SuppressWarnings("EmptyCatch") // its subject is then one who does not respond
    static void give(Client client, LedStep step, DoseUnit unit) throws IOException {
        String what = step.kind() == LedStep.Kind.RECOVERY
                ? "bronchodilator"
                : Text.number(step.dose() * deliveredUgPer(unit));
        try {
            client.call(Services.VIRTUAL_NEBULISER, what.getBytes(StandardCharsets.UTF_8));
        } catch (RefusedException older) {
        }
    }
}

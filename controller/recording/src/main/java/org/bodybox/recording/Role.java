package org.bodybox.recording;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bodybox.recording.Unit.Kind;

/** What a channel of a file can be used as, with the names by which it is recognised without {@code --channel}. */
@SuppressWarnings("ImmutableEnumChecker") // the lists are unmodifiable
public enum Role {
    TIME(
            "time t timestamp elapsed elapsedtime reltime relativetime clock datetime xvalue zeit temps tiempo",
            Kind.TIME),
    FLOW(
            "flow flowbtps airflow flowrate respflow respiratoryflow mouthflow vdot pneumotach fluss debit flujo",
            Kind.FLOW),
    VOLUME("volume vol respvolume volumen", Kind.VOLUME),
    BOX(
            "box pbox vbox dvbox boxpressure boxvolume cabin pcab cabinpressure shift shiftvolume vshift ppleth vpleth",
            Kind.VOLUME,
            Kind.PRESSURE),
    MOUTH("mouth pmo pm pmouth mouthpressure pao paw airwaypressure munddruck", Kind.PRESSURE),
    SHUTTER("shutter shutterclosed occlusion occluded"),
    PHASE("phase"),
    N2("n2 fn2 nitrogen", Kind.SHARE),
    O2("o2 fo2 oxygen", Kind.SHARE),
    CO2("co2 fco2 carbondioxide", Kind.SHARE),
    CO("co fco carbonmonoxide", Kind.SHARE),
    TRACER("tracer ch4 methane helium", Kind.SHARE);

    /** Recorders put a channel's number or a run's name first, as in "2 Flow" and "Run 1: Flow". */
    private static final Pattern PREFIX = Pattern.compile("^(\\d+ |[^:]{1,20}: )");

    private final List<String> names;
    private final List<Kind> kinds;

    Role(String names, Kind... kinds) {
        this.names = List.of(names.split(" "));
        this.kinds = List.of(kinds);
    }

    /** The role of a channel with this name, given without its unit. */
    static Optional<Role> usuallyNamed(String name) {
        String key = Text.key(PREFIX.matcher(name.replace("V\u0307", "Vdot")).replaceFirst(""));
        return Arrays.stream(values()).filter(role -> role.names.contains(key)).findFirst();
    }

    /** As on the command line. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** A gas's key is that of its channel. */
    public boolean isGas() {
        return kinds.contains(Kind.SHARE);
    }

    public boolean takes(Unit unit) {
        return kinds.contains(unit.kind());
    }

    /** The units that it takes, for a message. */
    public String units() {
        return String.join(", ", kinds.stream().map(Unit::symbols).toList());
    }
}

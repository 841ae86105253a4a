package org.bodybox.host.challenge;

import java.util.Locale;
import java.util.stream.Stream;
import org.bodybox.dsp.SettingException;
import org.bodybox.recording.FormatException;

/** How the document and the page spell this package's enums: {@code FEV1_FALL} is {@code fev1-fall}. */
public final class Keys {
    private Keys() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> E parse(Class<E> type, String key) {
        return Stream.of(type.getEnumConstants())
                .filter(constant -> of(constant).equals(key))
                .findFirst()
                .orElseThrow(() -> new SettingException(FormatException.quote(key) + " is not known here"));
    }
}

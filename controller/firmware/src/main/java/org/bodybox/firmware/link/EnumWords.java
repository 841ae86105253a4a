package org.bodybox.firmware.link;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** An enum's constants as the wire spells them: {@code BREATHE_QUIETLY} is {@code breathe-quietly}. */
public final class EnumWords<E extends Enum<E>> {
    private final E[] constants;
    private final String[] words;

    public EnumWords(E[] constants) {
        this.constants = constants;
        words = Arrays.stream(constants)
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toArray(String[]::new);
    }

    /** It allocates nothing. */
    public String of(E constant) {
        return words[constant.ordinal()];
    }

    public Optional<E> parse(String word) {
        int index = Arrays.asList(words).indexOf(word);
        return index < 0 ? Optional.empty() : Optional.of(constants[index]);
    }
}

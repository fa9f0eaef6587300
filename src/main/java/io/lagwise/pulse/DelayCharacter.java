package io.lagwise.pulse;

import java.util.Locale;

/** When a pulse delivers its energy, among all the pulses that share its spectrum. */
public enum DelayCharacter {
    /** As early as can be: a sudden start, then a decay. All zeros lie outside the unit circle. */
    MINIMUM,
    /** As late as can be: a gradual rise, then a sudden end. All zeros lie inside the unit circle. */
    MAXIMUM,
    /** A gradual rise and a gradual decay. There are zeros on both sides. */
    MIXED;

    /** The name in tables: minimum, maximum or mixed. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

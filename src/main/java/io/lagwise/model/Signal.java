package io.lagwise.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A series that a model derives from its inputs. Each looks back a finite number of steps, so a block with that much
 * overlap gives the same values as the whole record.
 *
 * @param column the column that it reads; empty for none
 */
public record Signal(Kind kind, String column, List<Signal> sources, List<Double> numbers) implements Serializable {
    /** How a signal follows from its sources a and b, and its numbers p, q and so on. */
    public enum Kind {
        /** A column as it is. */
        COLUMN(0, 0),
        /** a - p, and 0 in a gap. */
        CENTRED(1, 1),
        /** From 0 where a is p to 1 where it is q, and level beyond them. */
        RAMP(1, 2),
        /** max(a - p, 0). */
        EXCESS(1, 1),
        /** a times b. */
        PRODUCT(2, 0),
        /** The mean of lags 1 to p of a, with weights that fall in a straight line. */
        RECENT(1, 1),
        /** cos(2 pi (time / p - q)). */
        WAVE(0, 2);

        private final int sources;
        private final int numbers;

        Kind(int sources, int numbers) {
            this.sources = sources;
            this.numbers = numbers;
        }
    }

    public Signal {
        sources = List.copyOf(sources);
        numbers = List.copyOf(numbers);
        if (sources.size() != kind.sources || numbers.size() != kind.numbers) {
            throw new IllegalArgumentException("a signal has the wrong number of sources or numbers");
        }
    }

    public static Signal column(String name) {
        return new Signal(Kind.COLUMN, name, List.of(), List.of());
    }

    static Signal of(Kind kind, List<Signal> sources, double... numbers) {
        return new Signal(kind, "", sources, Arrays.stream(numbers).boxed().toList());
    }

    static Signal wave(double period, double phase) {
        return of(Kind.WAVE, List.of(), period, phase);
    }

    public Signal centred(double mean) {
        return of(Kind.CENTRED, List.of(this), mean);
    }

    Signal ramp(double zero, double one) {
        return of(Kind.RAMP, List.of(this), zero, one);
    }

    Signal excess(double level) {
        return of(Kind.EXCESS, List.of(this), level);
    }

    public Signal times(Signal other) {
        return of(Kind.PRODUCT, List.of(this, other));
    }

    Signal recent(int steps) {
        return of(Kind.RECENT, List.of(this), Math.max(1, steps));
    }

    double number(int position) {
        return numbers.get(position);
    }

    /** The steps that it looks back. */
    int reach() {
        return sources.stream().mapToInt(Signal::reach).max().orElse(0) + (kind == Kind.RECENT ? (int) number(0) : 0);
    }
}

package io.lagwise.model;

import io.lagwise.analysis.Need;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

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
        WAVE(0, 2),
        /** a, and p in a gap. */
        FILLED(1, 1),
        /** a - p b. */
        LESS(2, 1),
        /** {@link Stores#snow} of the water a and the warmth b: its period, the steps it adds to their reach, and its own numbers. */
        SNOW(2, 5),
        /** {@link Stores#soil} of the net water a, with numbers in the same order. */
        SOIL(1, 4),
        /** {@link Stores#runoff} of the net water a and the soil b, whose leak is p. */
        RUNOFF(2, 1),
        /** A column of labels, as {@link Layout#code} numbers them. */
        LABELS(0, 0),
        /** The time itself. */
        TIME(0, 0),
        /** The hour of the day, from 0. */
        HOUR(0, 0),
        /** The month, from 1. */
        MONTH(0, 0),
        /** a, p steps earlier. */
        LAGGED(1, 1),
        /** 1 where a is at least p and below q, and else 0. */
        WITHIN(1, 2),
        /** a where it is one of the numbers, which rise, and else a gap. */
        AMONG(1, 1),
        /** z[n] = a[n] - q z[n - 1] - r z[n - 2] and so on, with its response cut off after lag p. */
        RECURSION(1, 1);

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
        if (sources.size() != kind.sources
                || numbers.size() < kind.numbers
                || (numbers.size() > kind.numbers && kind != Kind.AMONG && kind != Kind.RECURSION)) {
            throw new IllegalArgumentException("a signal has the wrong number of sources or numbers");
        }
    }

    public static Signal column(String name) {
        return new Signal(Kind.COLUMN, name, List.of(), List.of());
    }

    public static Signal labels(String name) {
        return new Signal(Kind.LABELS, name, List.of(), List.of());
    }

    public static Signal of(Kind kind, List<Signal> sources, double... numbers) {
        return new Signal(kind, "", sources, Arrays.stream(numbers).boxed().toList());
    }

    static Signal wave(double period, double phase) {
        return of(Kind.WAVE, List.of(), period, phase);
    }

    public Signal centred(double mean) {
        return of(Kind.CENTRED, List.of(this), mean);
    }

    Signal filled(double value) {
        return of(Kind.FILLED, List.of(this), value);
    }

    public Signal less(double factor, Signal other) {
        return of(Kind.LESS, List.of(this, other), factor);
    }

    public Signal ramp(double zero, double one) {
        return of(Kind.RAMP, List.of(this), zero, one);
    }

    public Signal excess(double level) {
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
        return sources.stream().mapToInt(Signal::reach).max().orElse(0) + Math.max(0, ownReach());
    }

    /** The steps that it looks ahead. */
    int ahead() {
        return sources.stream().mapToInt(Signal::ahead).max().orElse(0) + Math.max(0, -ownReach());
    }

    /** Without that of its sources. It is negative for a look ahead. */
    int ownReach() {
        return switch (kind) {
            case RECENT, LAGGED, RECURSION -> (int) number(0);
            case SNOW, SOIL -> (int) number(1);
            case RUNOFF -> 1;
            default -> 0;
        };
    }

    /** The columns that it reads, from its first source on. */
    Stream<Need> needs() {
        return kind == Kind.COLUMN || kind == Kind.LABELS
                ? Stream.of(new Need(column, kind == Kind.LABELS))
                : sources.stream().flatMap(Signal::needs);
    }
}

package io.lagwise.series;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/** A grid of equal steps: step {@code i} lies at {@code origin + i * step}. */
public record EvenAxis(double origin, double step, boolean calendar, ZoneId zone) implements TimeAxis {
    /** The axis of plain arrays: step i is at time i. */
    public static final EvenAxis STEPS = new EvenAxis(0, 1, false, ZoneOffset.UTC);

    private static final double[] MICROS = {86_400e6, 3_600e6, 60e6, 1e6};
    private static final List<String> UNITS = List.of("days", "hours", "minutes", "seconds");

    @Override
    public double timeAt(long index) {
        return origin + index * step;
    }

    @Override
    public double stepInUnits() {
        return calendar ? step / MICROS[largestWholeUnit()] : step;
    }

    @Override
    public String unit() {
        if (calendar) {
            return UNITS.get(largestWholeUnit());
        }
        return step == 1 ? "steps" : "time units";
    }

    private int largestWholeUnit() {
        int unit = 0;
        while (unit < MICROS.length - 1 && step % MICROS[unit] != 0) {
            unit++;
        }
        return unit;
    }
}

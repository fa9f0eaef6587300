package io.lagwise.diagnose;

import io.lagwise.grid.Durations;
import io.lagwise.series.Gathered;
import io.lagwise.series.Layout;
import io.lagwise.series.Series;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Takes the cycles of the year and the day out of a record, since inputs and output may share them and nothing else. */
final class Cycles {
    /** A cycle is a mean for each of at most so many phases. */
    private static final int PHASES = 48;

    /** A phase has at least so many steps, so that its mean takes little else with it. */
    private static final int STEPS_A_PHASE = 20;

    private Cycles() {}

    /** Each column less its cycles, on plain steps. Gaps are cut down to {@code longestGap}. */
    static Series removed(Series series, int longestGap) {
        Layout layout = series.layout();
        Gathered all = Gathered.of(series, longestGap);
        Map<String, double[]> columns = new LinkedHashMap<>();
        layout.names().forEach(name -> columns.put(name, all.columns()[layout.column(name)]));
        for (double period : layout.axis().calendar() ? new double[] {Dates.YEAR, Dates.DAY} : new double[0]) {
            double steps = period / Durations.step(layout.axis());
            int count = (int) Math.min(Math.min(PHASES, steps + 0.01), Math.max(steps, layout.steps()) / STEPS_A_PHASE);
            if (count > 1) {
                int[] phases = Arrays.stream(all.indexes())
                        .mapToInt(index -> (int) (((index - layout.start()) / steps + 0.25 / steps) % 1 * count))
                        .toArray();
                columns.values().forEach(values -> subtractMeans(values, phases, count));
            }
        }
        return Series.of(columns);
    }

    private static void subtractMeans(double[] values, int[] phases, int count) {
        double[] sums = new double[count];
        double[] sizes = new double[count];
        for (int j = 0; j < values.length; j++) {
            if (!Double.isNaN(values[j])) {
                sums[phases[j]] += values[j];
                sizes[phases[j]]++;
            }
        }
        Arrays.setAll(values, j -> values[j] - sums[phases[j]] / sizes[phases[j]]);
    }
}

package io.lagwise.diagnose;

import io.lagwise.model.Model;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Layout;
import io.lagwise.series.Series;
import io.lagwise.watch.Event;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The running totals of an output and of its simulation, over short bins of the record. */
final class Balance {
    private static final int MOST_BINS = 4000;
    private static final int STRETCHES = 20;
    private static final int FEWEST_YEARS = 12;
    private static final int MOST_YEARS = 200;
    private static final int MONTHS = 12;

    /** A stretch with a smaller share of the usual rows joins the next. */
    private static final double THIN = 1.0 / 3;

    /** This share of the mean is added to both sides of a ratio, so that a dry stretch makes no huge one. */
    private static final double OFFSET = 0.05;

    private final Layout period;
    private final boolean ratios;
    private final double[] rows;
    private final double[] observed;
    private final double[] simulated;

    /** Consecutive stretches, by the bins at which they meet, and whether each is a year. */
    record Stretches(int[] edges, boolean years) {}

    /** {@code period} has the steps from the first output to the last. Those of the faults are left out. */
    Balance(Model model, Series series, Layout period, List<Event> faults) {
        this.period = period;
        this.ratios = model.ratios();
        Blocks blocks = series.blocks(model.reach());
        double[][] totals = blocks.pass(block -> sums(model, block, period, faults), (left, right) -> {
            Arrays.setAll(
                    left,
                    c -> IntStream.range(0, left[c].length)
                            .mapToDouble(bin -> left[c][bin] + right[c][bin])
                            .toArray());
            return left;
        });
        blocks.release();
        for (double[] total : totals) {
            for (int bin = 1; bin < total.length; bin++) {
                total[bin] += total[bin - 1];
            }
        }
        rows = totals[0];
        observed = totals[1];
        simulated = totals[2];
    }

    private static long width(Layout period) {
        return (period.steps() - 1) / MOST_BINS + 1;
    }

    private static double[][] sums(Model model, Block block, Layout period, List<Event> faults) {
        long width = width(period);
        double[][] sums = new double[3][(int) ((period.steps() - 1) / width) + 2];
        double[] output = block.column(period.column(model.output()));
        double[] simulation = model.simulate(block, period);
        for (Event fault : faults) {
            long from = Math.max(0, fault.start() - block.indexAt(0));
            long to = Math.min(block.length(), fault.end() + 1 - block.indexAt(0));
            if (from < to) {
                Arrays.fill(simulation, (int) from, (int) to, Double.NaN);
            }
        }
        for (int j = block.from(); j < block.to(); j++) {
            if (!Double.isNaN(output[j] + simulation[j])) {
                int bin = (int) ((block.indexAt(j) - period.start()) / width) + 1;
                sums[0][bin]++;
                sums[1][bin] += output[j];
                sums[2][bin] += simulation[j];
            }
        }
        return sums;
    }

    private int bins() {
        return rows.length - 1;
    }

    /** The first step of a bin. */
    long step(int bin) {
        return period.start() + bin * width(period);
    }

    /** The bin of a step. */
    int bin(long step) {
        return (int) ((step - period.start()) / width(period));
    }

    /** Water years where there are enough, since least is carried over in the driest month. Else equal parts. */
    Stretches stretches() {
        double year = bins() / Dates.years(period);
        boolean years = bins() >= FEWEST_YEARS * year && bins() <= MOST_YEARS * year && year >= MONTHS;
        double length = years ? year : Math.max(1, (double) bins() / STRETCHES);
        double first = years ? driest(year) : 0;
        int[] cuts = IntStream.rangeClosed(0, (int) (bins() / length) + 1)
                .map(s -> (int) Math.min(bins(), Math.round(first + s * length)))
                .distinct()
                .toArray();
        double[] sizes = IntStream.range(1, cuts.length)
                .mapToDouble(s -> rows[cuts[s]] - rows[cuts[s - 1]])
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        double fewest = sizes.length == 0 ? 1 : THIN * sizes[sizes.length / 2];
        List<Integer> edges = new ArrayList<>(List.of(0));
        for (int cut : cuts) {
            if (rows[cut] - rows[edges.get(edges.size() - 1)] >= fewest && rows[bins()] - rows[cut] >= fewest) {
                edges.add(cut);
            }
        }
        edges.add(bins());
        return new Stretches(edges.stream().mapToInt(Integer::intValue).toArray(), years);
    }

    /** The bins from the start to the middle of the month in which the simulation is lowest. */
    private double driest(double year) {
        double[] sums = new double[MONTHS];
        double[] counts = new double[MONTHS];
        for (int bin = 0; bin < bins(); bin++) {
            int month = (int) (bin / year % 1 * MONTHS);
            sums[month] += simulated[bin + 1] - simulated[bin];
            counts[month] += rows[bin + 1] - rows[bin];
        }
        int lowest = IntStream.range(0, MONTHS)
                .boxed()
                .min(Comparator.comparingDouble(month -> sums[month] / counts[month]))
                .orElseThrow();
        return (lowest + 0.5) * year / MONTHS;
    }

    /** How far the output lies above its simulation in bins {@code [from, to)}: a log ratio, or a difference. */
    double level(int from, int to) {
        double offset = OFFSET * mean(observed, 0, bins());
        return ratios
                ? Math.log((Math.max(0, mean(observed, from, to)) + offset) / (mean(simulated, from, to) + offset))
                : difference(from, to);
    }

    /** The bin from {@code from} to {@code to} that best divides the levels which lie before and after {@code near}. */
    int sharpest(int from, int near, int to) {
        double before = ratios ? ratio(0, near) : difference(0, near);
        double after = ratios ? ratio(near, bins()) : difference(near, bins());
        double[] expected = ratios ? simulated : rows;
        return IntStream.rangeClosed(from, to)
                .filter(bin -> bin == near || (rows[bin] > 0 && bin < bins() && rows[bin + 1] > rows[bin]))
                .boxed()
                .min(Comparator.comparingDouble(bin -> Math.signum(after - before)
                        * (observed[bin] - (ratios ? 0 : simulated[bin]) - (before + after) / 2 * expected[bin])))
                .orElseThrow();
    }

    /** The ratio of output to simulation from a bin on, over that before. NaN where ratios mean nothing. */
    double factor(int bin) {
        double factor = ratio(bin, bins()) / ratio(0, bin);
        return ratios && factor >= 0 && Double.isFinite(factor) ? factor : Double.NaN;
    }

    /** The same as a difference. */
    double shift(int bin) {
        return difference(bin, bins()) - difference(0, bin);
    }

    private double ratio(int from, int to) {
        return mean(observed, from, to) / mean(simulated, from, to);
    }

    private double difference(int from, int to) {
        return mean(observed, from, to) - mean(simulated, from, to);
    }

    private double mean(double[] totals, int from, int to) {
        return (totals[to] - totals[from]) / (rows[to] - rows[from]);
    }
}

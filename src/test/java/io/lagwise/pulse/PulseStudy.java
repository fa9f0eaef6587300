package io.lagwise.pulse;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The simulated accuracy tables of docs/comparison.md. */
public final class PulseStudy {
    /** The power of the amplitudes and the noise, in each column of experiment 1. */
    static final double[][] EXPERIMENT_ONE = {{40, 0}, {9, 0}, {4, 0}, {1, 0}, {9, 0.01}, {9, 0.05}, {9, 0.1}};

    private PulseStudy() {}

    public static void printTables() {
        methods();
        orders();
        thinned();
        errors();
    }

    private static void errors() {
        double[][] settings = {{100, 4, 0}, {500, 9, 0}, {500, 4, 0}, {500, 1, 0}, {500, 9, 0.05}};
        for (PulseMethod method : List.of(PulseMethod.INDEPENDENCE, PulseMethod.BURG)) {
            row(
                    "`" + method + "`",
                    Arrays.stream(settings)
                            .map(setting -> String.format(
                                    Locale.ROOT,
                                    "%.0f%%",
                                    100 * covered(method, (int) setting[0], (int) setting[1], setting[2], 100))));
        }
    }

    /** How often a coefficient lies within 1.96 errors of the truth. Least squares is given a pure decay. */
    static double covered(PulseMethod method, int rows, int power, double noise, int runs) {
        Filter truth = method.leastSquares() ? Filter.of(0, 1, -0.5, -0.2) : Records.TWO_SIDED;
        PulseOptions options = PulseOptions.defaults().withMethod(method).withFilter(truth.firstLag(), truth.lastLag());
        double[] exact = PulseModel.of(truth).free();
        return LongStream.rangeClosed(1, runs)
                .boxed()
                .flatMapToInt(seed -> {
                    PulseResult fit = Pulse.fit(Records.of(truth, power, noise, rows, seed), options);
                    double[] found = PulseModel.of(fit.filter()).free();
                    double[] errors = fit.coefficientErrors();
                    return IntStream.range(0, exact.length)
                            .map(c -> Math.abs(found[c] - exact[c]) <= 1.96 * errors[c] ? 1 : 0);
                })
                .average()
                .orElseThrow();
    }

    /** The median of the largest coefficient error in one column of experiment 1. */
    static double experimentOne(PulseMethod method, int column, int runs) {
        PulseOptions options = PulseOptions.defaults()
                .withMethod(method)
                .withFilter(method.leastSquares() ? 0 : -1, method.leastSquares() ? 2 : 1)
                .withDependenceLags(1);
        double[] setting = EXPERIMENT_ONE[column];
        return Records.median(
                runs,
                seed -> Pulse.fit(Records.of(Records.TWO_SIDED, (int) setting[0], setting[1], 100, seed), options)
                        .filter()
                        .distance(Records.TWO_SIDED));
    }

    private static void methods() {
        for (PulseMethod method : PulseMethod.values()) {
            row(
                    "`" + method + "`",
                    IntStream.range(0, EXPERIMENT_ONE.length)
                            .mapToObj(column -> String.format(Locale.ROOT, "%.3f", experimentOne(method, column, 40))));
        }
    }

    /** Of 20 runs: those with the right lags, and those within 0.03 in every coefficient. */
    private static void orders() {
        double[][] settings = {{5000, 9, 0}, {500, 9, 0}, {500, 3, 0.05}, {100, 9, 0}};
        for (Filter truth : List.of(Records.DECAY, Records.DECAY.reverse(), Records.MIXED, Filter.IDENTITY)) {
            row(truth.toString(), Arrays.stream(settings).map(setting -> {
                List<Filter> fits = LongStream.rangeClosed(101, 120)
                        .mapToObj(seed -> Records.of(truth, (int) setting[1], setting[2], (int) setting[0], seed))
                        .map(record ->
                                Pulse.fit(record, PulseOptions.defaults()).filter())
                        .toList();
                return fits.stream()
                                .filter(fit -> fit.firstLag() == truth.firstLag() && fit.lastLag() == truth.lastLag())
                                .count()
                        + " / "
                        + fits.stream()
                                .filter(fit -> fit.distance(truth) < 0.03)
                                .count();
            }));
        }
    }

    /** Of 20 thinned decays: those in which the decay outweighs the rise, and the median share of the decay. */
    private static void thinned() {
        for (Basis basis : Basis.values()) {
            PulseOptions options = PulseOptions.defaults().withBasis(basis);
            PulseOptions wide = options.withFilter(-2, 2);
            PulseOptions narrow = options.withFilter(-1, 1);
            row(
                    "`" + basis + "`",
                    Stream.of(
                            thinnedCell(Records.DECAY, 9, 0.7, wide.withSpacing(1)),
                            thinnedCell(Filter.of(0, 1, -0.9), 40, 0.2, narrow.withSpacing(5)),
                            thinnedCell(Filter.of(0, 1, -0.9), 40, 0.2, narrow.withSpacing(10)),
                            thinnedCell(Filter.of(0, 1, -0.9), 40, 0.2, options.withMaxOrder(3)),
                            thinnedCell(Filter.of(0, 1, -0.98), 100, 0.2, narrow.withSpacing(5))));
        }
    }

    private static String thinnedCell(Filter truth, int power, double kept, PulseOptions options) {
        int rows = (int) (1000 / kept);
        double[] shares = LongStream.rangeClosed(1, 20)
                .mapToObj(seed -> Records.thinned(Records.of(truth, power, 0, rows, seed), kept, seed))
                .map(record -> Pulse.fit(Records.steps(rows), record, options).pulse())
                .mapToDouble(PulseStudy::decayShare)
                .sorted()
                .toArray();
        return String.format(
                Locale.ROOT,
                "%d (%.2f)",
                Arrays.stream(shares).filter(share -> share > 0.5).count(),
                Ranking.median(shares));
    }

    /** Of the pulse's energy beside its peak, the share that comes after it: 1 for a pure decay. */
    private static double decayShare(Filter pulse) {
        double[] energy = pulse.partialEnergy();
        int peak = PulseModel.peak(pulse) - pulse.firstLag();
        double before = peak == 0 ? 0 : energy[peak - 1];
        double after = energy[energy.length - 1] - energy[peak];
        return before + after > 0 ? after / (before + after) : 0.5;
    }

    private static void row(String name, Stream<String> cells) {
        System.out.println(cells.collect(Collectors.joining(" | ", "| " + name + " | ", " |")));
    }
}

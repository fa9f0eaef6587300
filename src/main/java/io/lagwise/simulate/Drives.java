package io.lagwise.simulate;

import io.lagwise.series.Fn;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The kinds of input in the benchmarks of Kirchner 2022. */
final class Drives {
    private Drives() {}

    /** Gaussian inputs, each with its own kernel, autocorrelated and correlated with one another. */
    record Linear(double persistence, double correlation, List<double[]> kernels) implements KernelSystem.Drive {
        @Override
        public List<String> columns() {
            return kernels.size() == 1
                    ? List.of("x")
                    : IntStream.rangeClosed(1, kernels.size())
                            .mapToObj(i -> "x" + i)
                            .toList();
        }

        @Override
        public void step(long step, double[] row, SplittableRandom random, ObjDoubleConsumer<double[]> responses) {
            double common = Math.sqrt(correlation) * random.nextGaussian();
            for (int i = 0; i < row.length; i++) {
                row[i] = persistence * row[i] + common + Math.sqrt(1 - correlation) * random.nextGaussian();
                responses.accept(kernels.get(i), row[i]);
            }
        }

        @Override
        public List<KernelSystem.Truth> truths() {
            return IntStream.range(0, kernels.size())
                    .mapToObj(i -> new KernelSystem.Truth(columns().get(i), 0, Double.NaN, kernels.get(i)))
                    .toList();
        }
    }

    /** One input whose kernel is that of the regime in which it falls. A regime lasts 5 steps on average. */
    record Regimes(List<double[]> kernels) implements KernelSystem.Drive {
        @Override
        public List<String> columns() {
            return List.of("x", "regime");
        }

        @Override
        public void step(long step, double[] row, SplittableRandom random, ObjDoubleConsumer<double[]> responses) {
            if (step == 0 || random.nextInt(5) == 0) {
                row[1] = 1 + (row[1] + random.nextInt(kernels.size() - 1)) % kernels.size();
            }
            row[0] = random.nextGaussian();
            responses.accept(kernels.get((int) row[1] - 1), row[0]);
        }

        @Override
        public List<KernelSystem.Truth> truths() {
            return byClass(kernels);
        }
    }

    /** One input whose kernel is that of the hour in which it falls. */
    record Daily(List<double[]> kernels) implements KernelSystem.Drive {
        @Override
        public List<String> columns() {
            return List.of("x", "hour");
        }

        @Override
        public void step(long step, double[] row, SplittableRandom random, ObjDoubleConsumer<double[]> responses) {
            row[0] = random.nextGaussian();
            row[1] = (double) (step % 24);
            responses.accept(kernels.get((int) row[1]), row[0]);
        }

        @Override
        public List<KernelSystem.Truth> truths() {
            return byClass(kernels);
        }
    }

    /** A log-normal input whose kernel, per unit, depends on its size. */
    record Nonlinear(Fn<Double, double[]> kernel) implements KernelSystem.Drive {
        private static final double MEDIAN = 0.5;
        private static final double SPREAD = 0.6;

        @Override
        public List<String> columns() {
            return List.of("x");
        }

        @Override
        public void step(long step, double[] row, SplittableRandom random, ObjDoubleConsumer<double[]> responses) {
            row[0] = MEDIAN * Math.exp(SPREAD * random.nextGaussian());
            responses.accept(kernel.apply(row[0]), row[0]);
        }

        @Override
        public List<KernelSystem.Truth> truths() {
            return DoubleStream.of(0.5, 1, 1.5, 2, 3, 4)
                    .mapToObj(level -> new KernelSystem.Truth("x", 0, level, kernel.apply(level)))
                    .toList();
        }
    }

    /** Storms of rain, which run off faster and more fully when they are heavy. */
    record Storms(double[] quick, double[] slow) implements KernelSystem.Drive {
        private static final double[] BASE_FLOW = {0.15};

        @Override
        public List<String> columns() {
            return List.of("rain");
        }

        @Override
        public String output() {
            return "flow";
        }

        @Override
        public void step(long step, double[] row, SplittableRandom random, ObjDoubleConsumer<double[]> responses) {
            boolean raining = random.nextDouble() < (row[0] > 0 ? 0.7 : 0.06);
            row[0] = raining ? Math.ceil(15 * random.nextExponential()) / 10 : 0;
            responses.accept(quick, row[0] * quickShare(row[0]));
            responses.accept(slow, row[0] * 0.3);
            responses.accept(BASE_FLOW, 1);
        }

        private static double quickShare(double rain) {
            return 0.2 + 0.4 * rain / (rain + 4);
        }

        @Override
        public List<KernelSystem.Truth> truths() {
            return DoubleStream.of(1, 2, 4, 8)
                    .mapToObj(level -> {
                        double[] kernel = new double[slow.length];
                        Arrays.setAll(
                                kernel, k -> 0.3 * slow[k] + (k < quick.length ? quickShare(level) * quick[k] : 0));
                        return new KernelSystem.Truth("rain", 0, level, kernel);
                    })
                    .toList();
        }
    }

    private static List<KernelSystem.Truth> byClass(List<double[]> kernels) {
        return IntStream.range(0, kernels.size())
                .mapToObj(i -> new KernelSystem.Truth("x", i + 1, Double.NaN, kernels.get(i)))
                .toList();
    }
}

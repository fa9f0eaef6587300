package io.lagwise.simulate;

import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.pulse.Filter;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;

/** The experiments of Scargle 1981, section VI, and pulses that only rise or only decay. */
final class PulseSystems {
    private static final Filter TWO_SIDED = Filter.of(-1, -0.2, 1, -0.3);
    private static final Filter MIXED = Filter.of(-1, -0.3, 1, -0.2, -0.3);
    private static final Filter DECAY = Filter.of(0, 1, -0.7);
    private static final Filter SLOW_DECAY = Filter.of(0, 1, -0.9);

    private static final List<SimulatedSystem> ALL = List.of(
            paper("two-sided", "experiment 1: a two-sided exponential, amplitudes U^9", TWO_SIDED, 9, 0),
            paper("two-sided-u40", "experiment 1: isolated pulses, U^40", TWO_SIDED, 40, 0),
            paper("two-sided-u4", "experiment 1: overlapping pulses, U^4", TWO_SIDED, 4, 0),
            paper("two-sided-u1", "experiment 1: uniform amplitudes", TWO_SIDED, 1, 0),
            paper("noise-0.01", "experiment 1: U^9 under noise of 0.01", TWO_SIDED, 9, 0.01),
            paper("noise-0.05", "experiment 1: U^9 under noise of 0.05", TWO_SIDED, 9, 0.05),
            paper("noise-0.1", "experiment 1: U^9 under noise of 0.1", TWO_SIDED, 9, 0.1),
            paper("hard", "experiment 2: U^3 under noise of 0.05", TWO_SIDED, 3, 0.05),
            paper("mixed", "experiment 3: a pulse with a second peak", MIXED, 9, 0),
            paper("mixed-noisy", "experiment 3 under noise of 0.05", MIXED, 9, 0.05),
            paper("gaussian", "experiment 4: independent Gaussian noise", Filter.IDENTITY, 0, 0),
            new Sine("pulse-sine", "pulse, experiment 5: a sine with a little noise", 100),
            new PulseSystem("pulse-decay", "pulse: a sudden start and a slow decay", 5000, DECAY, 9, 0, 1),
            new PulseSystem("pulse-rise", "pulse: a slow rise and a sudden end", 5000, DECAY.reverse(), 9, 0, 1),
            new PulseSystem(
                    "pulse-thinned",
                    "pulse: a slow decay, seen at a random fifth of the times",
                    5000,
                    SLOW_DECAY,
                    40,
                    0,
                    0.2));

    private PulseSystems() {}

    static List<SimulatedSystem> all() {
        return ALL;
    }

    private static SimulatedSystem paper(String name, String description, Filter filter, int power, double noise) {
        return new PulseSystem("pulse-" + name, "pulse, " + description, 100, filter, power, noise, 1);
    }

    /** Eq. 185. Its truth is the filter that removes the sine, which has no inverse. */
    private record Sine(String name, String description, long defaultRows) implements SimulatedSystem {
        private static final double RATE = 0.5;
        private static final double NOISE = 0.0025;

        @Override
        public List<String> columns() {
            return List.of("x");
        }

        @Override
        public Generator start(long rows, SplittableRandom random) {
            AtomicLong step = new AtomicLong();
            return count -> new double[][] {
                DoubleStream.generate(() -> Math.sin(RATE * step.incrementAndGet()) + NOISE * random.nextGaussian())
                        .limit(count)
                        .toArray()
            };
        }

        @Override
        public Table truthTable() {
            return PulseSystem.TRUTH;
        }

        @Override
        public void truth(int station, Rows rows) {
            for (int lag = -1; lag <= 1; lag++) {
                rows.add(lag, lag == 0 ? 1 : -0.5 / Math.cos(RATE), null);
            }
        }
    }
}

package io.lagwise.bench;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Times work, and prints ratios beside their targets. */
final class Timing {
    /** With {@code CLOCK=cpu}, times are this process's CPU time, which other work on the machine disturbs less. */
    private static final boolean BY_CPU = "cpu".equals(System.getenv("CLOCK"));

    private Timing() {}

    /** A size times the variable {@code SCALE}, for a quick trial of a long benchmark. */
    static int scaled(int size) {
        return (int) Math.ceil(size * Double.parseDouble(System.getenv().getOrDefault("SCALE", "1")));
    }

    private static long now() {
        return BY_CPU
                ? ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getProcessCpuTime()
                : System.nanoTime();
    }

    /** The median time in seconds of so many runs, after one that warms up. */
    static double median(int runs, Work work) {
        once(work);
        return DoubleStream.generate(() -> once(work)).limit(runs).sorted().toArray()[runs / 2];
    }

    /** The medians of two measurements that take turns, so that a busy spell of the machine falls on both. */
    static double[] inTurns(int runs, Measurement ours, Measurement theirs) throws IOException {
        double[][] times = new double[2][runs];
        for (int run = 0; run < runs; run++) {
            times[0][run] = ours.seconds();
            times[1][run] = theirs.seconds();
        }
        return Arrays.stream(times)
                .mapToDouble(own -> Arrays.stream(own).sorted().toArray()[runs / 2])
                .toArray();
    }

    /** The time of one run, in seconds. */
    static double once(Work work) {
        long start = now();
        try {
            work.run();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
        return (now() - start) / 1e9;
    }

    /** Prints how many times faster ours is than the baseline. */
    static void faster(String what, double ours, String baseline, double theirs, double target) {
        System.out.printf(
                Locale.ROOT,
                "%s: %.3g s; %s: %.3g s; %.1f times faster (target %s: %s)%n",
                what,
                ours,
                baseline,
                theirs,
                theirs / ours,
                target,
                theirs / ours >= target ? "met" : "MISSED");
    }

    /** Prints how many times the baseline's time ours takes. */
    static void atMost(String what, double ours, String baseline, double theirs, double target) {
        System.out.printf(
                Locale.ROOT,
                "%s: %.3g s; %s: %.3g s; %.2f times as long (target at most %s: %s)%n",
                what,
                ours,
                baseline,
                theirs,
                ours / theirs,
                target,
                ours / theirs <= target ? "met" : "MISSED");
    }

    /** Something that times itself. */
    interface Measurement {
        double seconds() throws IOException;
    }

    /** Something to time. */
    interface Work {
        void run() throws Exception;
    }
}

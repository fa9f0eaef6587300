package io.lagwise.bench;

import io.lagwise.pulse.PulseStudy;

/** How well pulse recovers simulated filters. */
final class PulseAccuracyBenchmark {
    static final String HEAP = "2g";

    private PulseAccuracyBenchmark() {}

    public static void main(String[] arguments) {
        PulseStudy.printTables();
    }
}

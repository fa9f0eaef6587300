package io.lagwise.simulate;

import java.util.List;

/** The benchmark system of Perrott and Cohen 1996, at several levels of noise. */
final class ArxSystems {
    private static final List<SimulatedSystem> ALL = List.of(
            new TwoDelays("arx", "arx, table I: two inputs with delays of 3 and 1; signal-to-noise 1", 1),
            new TwoDelays("arx-noisy", "arx, table I: the same at signal-to-noise 0.25", 0.25),
            new TwoDelays("arx-quiet", "arx, table I: the same at signal-to-noise 10", 10),
            new TwoDelays("arx-exact", "arx: the same without noise", Double.POSITIVE_INFINITY));

    private ArxSystems() {}

    static List<SimulatedSystem> all() {
        return ALL;
    }
}

package io.lagwise.simulate;

import java.util.List;

/** The benchmark systems of Pi and Peterson 1994. */
final class NoiseSystems {
    private static final List<SimulatedSystem> ALL = List.of(
            new IkedaMap("ikeda", 0),
            new IkedaMap("ikeda-noisy", 0.01),
            new IkedaMap("ikeda-noisier", 0.02),
            new LorenzFlow("lorenz", 0),
            new LorenzFlow("lorenz-noisy", 0.5),
            new LorenzFlow("lorenz-noisier", 1));

    private NoiseSystems() {}

    static List<SimulatedSystem> all() {
        return ALL;
    }
}

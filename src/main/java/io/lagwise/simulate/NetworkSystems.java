package io.lagwise.simulate;

import java.util.List;

/** A network of known kinds, for {@code diagnose}. */
public final class NetworkSystems {
    private NetworkSystems() {}

    public static List<SimulatedSystem> all() {
        return List.of(new MixedNetwork());
    }
}

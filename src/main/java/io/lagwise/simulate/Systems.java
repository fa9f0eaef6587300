package io.lagwise.simulate;

import io.lagwise.fault.Spelling;
import io.lagwise.fault.UsageException;
import java.util.ArrayList;
import java.util.List;

/** All systems that {@code simulate} offers. */
public final class Systems {
    private Systems() {}

    @SuppressWarnings("unchecked")
    public static List<SimulatedSystem> all() {
        List<SimulatedSystem> systems = new ArrayList<>();
        for (String name : List.of("Irf", "Arx", "Nsmap", "Noise", "Pulse", "Network")) {
            try {
                systems.addAll((List<SimulatedSystem>) Class.forName("io.lagwise.simulate." + name + "Systems")
                        .getDeclaredMethod("all")
                        .invoke(null));
            } catch (ReflectiveOperationException e) {
                continue;
            }
        }
        return systems;
    }

    public static SimulatedSystem named(String name) {
        return all().stream()
                .filter(system -> system.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new UsageException("there is no system '" + name + "'. The nearest are: "
                        + String.join(
                                ", ",
                                Spelling.nearest(
                                        name,
                                        all().stream()
                                                .map(SimulatedSystem::name)
                                                .toList(),
                                        4))));
    }
}

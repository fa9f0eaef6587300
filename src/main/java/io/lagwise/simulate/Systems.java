package io.lagwise.simulate;

import io.lagwise.fault.Spelling;
import io.lagwise.fault.UsageException;
import java.util.List;
import java.util.stream.Stream;

/** All systems that {@code simulate} offers. */
public final class Systems {
    private Systems() {}

    public static List<SimulatedSystem> all() {
        return Stream.of(
                        IrfSystems.all(),
                        ArxSystems.all(),
                        NsmapSystems.all(),
                        NoiseSystems.all(),
                        PulseSystems.all(),
                        List.<SimulatedSystem>of(new MixedNetwork(), new DailySystem(false), new DailySystem(true)))
                .flatMap(List::stream)
                .toList();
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

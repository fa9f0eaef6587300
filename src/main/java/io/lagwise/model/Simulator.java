package io.lagwise.model;

import io.lagwise.series.Overlap;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The output that the inputs alone give.
 *
 * @param floor no simulation is lower
 */
record Simulator(List<Member> members, double floor) implements Serializable {
    Stream<Filter> filters() {
        return members.stream().flatMap(member -> member.filters().stream());
    }

    /** The steps that it looks back and ahead. */
    Overlap reach() {
        return new Overlap(
                filters()
                        .mapToInt(filter ->
                                Math.max(0, filter.last()) + filter.signal().reach() + 2)
                        .reduce(0, Math::max),
                filters()
                        .mapToInt(filter ->
                                Math.max(0, -filter.first()) + filter.signal().ahead())
                        .reduce(0, Math::max));
    }

    /** An array as long as the block's, with values at positions {@code [from, to)}. */
    double[] run(Signals signals, int from, int to) {
        double[] simulated = new double[signals.block().length()];
        members.forEach(member -> member.addTo(simulated, signals, from, to));
        for (int j = from; j < to; j++) {
            simulated[j] = Math.max(floor, simulated[j]);
        }
        return simulated;
    }
}

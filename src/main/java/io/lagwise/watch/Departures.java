package io.lagwise.watch;

import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.watch.ShiftSearch.Shift;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The spikes and shifts of an output.
 *
 * @param compared blocks that hold the output, and then its simulation
 */
record Departures(Norms norms, Blocks compared) {
    private record Jump(long step, double size) implements Serializable {}

    private record Found(List<Spikes.Spike> spikes, List<Jump> jumps, List<ShiftSearch.Piece> pieces)
            implements Serializable {
        static Found in(Block block, Norms norms) {
            Pairs pairs = Pairs.of(block, block.column(0), block.column(1));
            long from = block.indexAt(block.from());
            long to = block.indexAt(block.to());
            Motion.Misses misses = norms.motion().misses(pairs);
            double[] jumps = norms.spikes().jumps(misses);
            return new Found(
                    norms.spikes().find(pairs, misses, from, to),
                    IntStream.range(pairs.at(from), pairs.at(to))
                            .filter(i -> jumps[i] != 0)
                            .mapToObj(i -> new Jump(pairs.steps()[i], jumps[i]))
                            .toList(),
                    new ShiftSearch(norms.shifts(), pairs, misses.calm(), jumps).find(from, to));
        }
    }

    /** Totals over the steps that have both an output and a simulation. */
    private record Totals(double observed, double simulated, long count) implements Serializable {
        Totals plus(Totals other) {
            return new Totals(observed + other.observed, simulated + other.simulated, count + other.count);
        }

        double size(Scale scale) {
            return scale.compare(observed / count, simulated / count);
        }

        double residual(Scale scale) {
            return scale.level(observed / count) - scale.level(simulated / count);
        }
    }

    /** Those that are under way, or can first be told, in the steps {@code [first, end)}. */
    List<Event> events(String column, Wording wording, long first, long end) {
        Norms own = norms;
        Scale scale = norms.shifts().scale();
        List<Found> found = compared.collect(block -> Found.in(block, own));
        List<Event> events = new ArrayList<>();
        // A spike shows only with the value after it, so one just before the period belongs to it.
        found.stream()
                .flatMap(some -> some.spikes().stream())
                .filter(spike -> spike.told() >= first)
                .forEach(spike -> events.add(wording.spike(column, spike, scale)));
        List<Jump> jumps = found.stream().flatMap(some -> some.jumps().stream()).toList();
        double silence = norms.habits().get(0).gap() + norms.motion().reach();
        for (Shift whole : ShiftSearch.joined(
                found.stream().flatMap(some -> some.pieces().stream()).toList())) {
            for (Shift shift : parted(whole, jumps)) {
                boolean lasting = shift.open() && end - shift.end() - 1 <= silence;
                if (lasting || Math.max(shift.end(), shift.alarm()) >= first) {
                    events.add(wording.shift(
                            column,
                            shift,
                            lasting,
                            totals(shift.start(), shift.end()).size(scale),
                            scale));
                }
            }
        }
        return events;
    }

    /** A gross fault that begins in the midst of a mild shift has its own start and size. */
    private List<Shift> parted(Shift shift, List<Jump> jumps) {
        int sign = shift.sign();
        Jump jump = jumps.stream()
                .filter(inner -> inner.step() > shift.start() && inner.step() <= shift.end() && sign * inner.size() > 0)
                .max(Comparator.comparingDouble((Jump inner) -> Math.abs(inner.size()))
                        .thenComparingLong(Jump::step))
                .orElse(null);
        if (jump == null) {
            return List.of(shift);
        }
        Scale scale = norms.shifts().scale();
        double before = sign * totals(shift.start(), jump.step() - 1).residual(scale);
        double after = sign * totals(jump.step(), shift.end()).residual(scale);
        if (after - before < Math.max(before, Math.abs(jump.size())) / 2) {
            return List.of(shift);
        }
        Shift gross = new Shift(sign, jump.step(), shift.end(), Math.max(shift.alarm(), jump.step()), shift.open());
        return shift.alarm() < jump.step() - Shifts.STEADY
                ? List.of(new Shift(sign, shift.start(), jump.step() - 1, shift.alarm(), false), gross)
                : List.of(gross);
    }

    private Totals totals(long first, long last) {
        return compared.pass(
                block -> IntStream.range(block.from(), block.to())
                        .filter(j -> block.indexAt(j) >= first && block.indexAt(j) <= last)
                        .mapToObj(j -> new Totals(block.column(0)[j], block.column(1)[j], 1))
                        .filter(one -> !Double.isNaN(one.observed() + one.simulated()))
                        .reduce(new Totals(0, 0, 0), Totals::plus),
                Totals::plus);
    }
}

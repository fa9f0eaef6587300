package io.lagwise.watch;

import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Fn;
import io.lagwise.series.Layout;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Holds a station's rows against its model. A fault explains what follows from it, so each kind of event is looked for
 * in the rows that the kinds before it have left: a blocked rain gauge is stuck, and the flow has not shifted.
 *
 * @param columns the output, and then the inputs
 * @param simulation gives an array as long as a block's, with NaN where the model cannot be trusted
 * @param reach the steps that a simulation looks back and ahead
 */
public record Detector(Norms norms, List<String> columns, Fn<Block, double[]> simulation, Overlap reach) {
    /**
     * The events that are under way, or can first be told, in the steps {@code [first, end)}; in order of their starts.
     * Where the series has no rows in them, its columns are missing.
     */
    public List<Event> events(Series series, long first, long end) {
        Layout layout = series.layout();
        long earliest = Math.max(layout.start(), Math.min(first, layout.end()) - norms.lookBack());
        Series seen = series.slice(Math.max(layout.start(), earliest - reach.before()), Math.min(end, layout.end()));
        Blocks blocks = seen.blocks(new Overlap(
                reach.before() + norms.shifts().reach() + norms.motion().reach(),
                reach.after() + norms.shifts().longest() + norms.motion().reach()));
        Wording runs = new Wording(layout.axis(), Math.min(first, seen.layout().start()));
        List<Event> events = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            events.addAll(ofColumn(blocks, layout.column(columns.get(c)), c, runs, end));
        }
        List<Event> faults = events.stream()
                .filter(event -> event.kind() != Event.Kind.MISSING)
                .toList();
        Fn<Block, double[]> simulate = simulation;
        int output = layout.column(columns.get(0));
        Blocks compared = blocks.map(block -> {
            Block sound = without(block, layout, faults);
            double[] judged = sound.column(output).clone();
            Arrays.fill(judged, 0, position(block, earliest), Double.NaN);
            return block.withColumns(judged, simulate.apply(sound.withColumn(output, judged)));
        });
        events.removeIf(event -> event.end() < first && !event.lasting());
        events.addAll(departures(compared, new Wording(layout.axis(), earliest), first, end));
        compared.release();
        blocks.release();
        events.sort(Comparator.comparingLong(Event::start).thenComparing(Event::kind));
        return events;
    }

    /** What needs no model: gaps, repeats, and inputs far out of range. */
    private List<Event> ofColumn(Blocks blocks, int position, int c, Wording wording, long end) {
        String name = columns.get(c);
        Habits habits = norms.habits().get(c);
        List<Event> events = new ArrayList<>();
        long last = wording.earliest() - 1;
        for (Run run : Run.of(blocks, position, habits.present())) {
            if (run.first() - last - 1 > habits.gap()) {
                events.add(wording.missing(name, last + 1, run.first() - 1, false, habits.gap()));
            }
            last = run.last();
        }
        boolean silent = end - last - 1 > habits.gap();
        if (silent) {
            events.add(wording.missing(name, last + 1, end - 1, true, habits.gap()));
        }
        List<Run> stuck = Run.of(blocks, position, habits.repeating());
        for (Run run : stuck) {
            events.add(wording.stuck(name, run, !silent && run.last() == last, habits.repeats(run.value())));
        }
        for (Run run : c == 0 ? List.<Run>of() : Run.of(blocks, position, habits.wild())) {
            if (stuck.stream().noneMatch(other -> other.first() == run.first() && other.last() == run.last())) {
                events.add(wording.wild(name, run, !silent && run.last() == last, habits));
            }
        }
        return events;
    }

    /** The spikes and shifts of the output, on blocks that hold it and its simulation. */
    private List<Event> departures(Blocks compared, Wording wording, long first, long end) {
        Motion motion = norms.motion();
        Spikes spikes = norms.spikes();
        Shifts shifts = norms.shifts();
        record Found(List<Spikes.Spike> spikes, List<ShiftSearch.Piece> pieces) implements Serializable {}
        List<Found> found = compared.collect(block -> {
            Pairs pairs = Pairs.of(block, block.column(0), block.column(1));
            long from = block.indexAt(block.from());
            long to = block.indexAt(block.to());
            Motion.Misses misses = motion.misses(pairs);
            return new Found(
                    spikes.find(pairs, misses, from, to),
                    new ShiftSearch(shifts, pairs, misses.calm(), spikes.jumps(misses)).find(from, to));
        });
        String name = columns.get(0);
        List<Event> events = new ArrayList<>();
        // A spike shows only with the value after it, so one just before the period belongs to it.
        found.stream()
                .flatMap(some -> some.spikes().stream())
                .filter(spike -> spike.told() >= first)
                .forEach(spike -> events.add(wording.spike(name, spike, shifts.scale())));
        double gap = norms.habits().get(0).gap();
        for (ShiftSearch.Shift shift : ShiftSearch.joined(
                found.stream().flatMap(some -> some.pieces().stream()).toList())) {
            boolean lasting = shift.open() && end - shift.end() - 1 <= gap + motion.reach();
            if (lasting || Math.max(shift.end(), shift.alarm()) >= first) {
                events.add(wording.shift(name, shift, lasting, size(compared, shift, shifts.scale()), shifts.scale()));
            }
        }
        return events;
    }

    private static double size(Blocks compared, ShiftSearch.Shift shift, Scale scale) {
        double[] totals = compared.pass(
                block -> {
                    double[] sums = new double[3];
                    int to = Math.min(block.to(), position(block, shift.end() + 1));
                    for (int j = Math.max(block.from(), position(block, shift.start())); j < to; j++) {
                        if (!Double.isNaN(block.column(0)[j] + block.column(1)[j])) {
                            sums[0] += block.column(0)[j];
                            sums[1] += block.column(1)[j];
                            sums[2]++;
                        }
                    }
                    return sums;
                },
                (a, b) -> new double[] {a[0] + b[0], a[1] + b[1], a[2] + b[2]});
        return scale.compare(totals[0] / totals[2], totals[1] / totals[2]);
    }

    /** The block with gaps where these events are. */
    private static Block without(Block block, Layout layout, List<Event> faults) {
        Block sound = block;
        for (Event fault : faults) {
            int column = layout.column(fault.column());
            if (sound.column(column) == block.column(column)) {
                sound = sound.withColumn(column, block.column(column).clone());
            }
            Arrays.fill(
                    sound.column(column), position(block, fault.start()), position(block, fault.end() + 1), Double.NaN);
        }
        return sound;
    }

    /** Where a step is in a block's arrays, or the nearest end of them. */
    private static int position(Block block, long step) {
        return (int) Math.max(0, Math.min(block.length(), step - block.indexAt(0)));
    }
}

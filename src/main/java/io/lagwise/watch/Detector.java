package io.lagwise.watch;

import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Fn;
import io.lagwise.series.Layout;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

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
        events.addAll(new Departures(norms, compared)
                .events(columns.get(0), new Wording(layout.axis(), earliest), first, end));
        compared.release();
        blocks.release();
        return withSharedGapsOnce(events, runs).stream()
                .sorted(Comparator.comparingLong(Event::start).thenComparing(Event::kind))
                .toList();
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

    /** A station that falls silent has one event, and not one for each column. */
    private List<Event> withSharedGapsOnce(List<Event> events, Wording wording) {
        Map<List<Long>, List<Event>> gaps = events.stream()
                .filter(event -> event.kind() == Event.Kind.MISSING)
                .collect(Collectors.groupingBy(gap -> List.of(gap.start(), gap.end())));
        List<Event> kept = new ArrayList<>(events);
        for (List<Event> alike : gaps.values()) {
            if (alike.size() == columns.size()) {
                kept.removeAll(alike);
                kept.add(wording.absent(
                        columns.get(0),
                        alike.get(0).start(),
                        alike.get(0).end(),
                        alike.get(0).lasting()));
            }
        }
        return kept;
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

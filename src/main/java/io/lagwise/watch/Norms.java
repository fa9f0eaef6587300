package io.lagwise.watch;

import io.lagwise.series.Block;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** What is usual at one station: the thresholds of every kind of event. They are stored with its model. */
public final class Norms implements Serializable {
    private static final long serialVersionUID = 1;

    /** A warm-up is at least so many steps, so that a start is found well before any alarm. */
    private static final int LEAST_LOOK_BACK = 365;

    /** No window or limit is longer, so a stored number beyond this is damage. */
    private static final int FARTHEST = 4_000_000;

    private final List<Habits> habits;
    private final Motion motion;
    private final Spikes spikes;
    private final Shifts shifts;

    private Norms(List<Habits> habits, Motion motion, Spikes spikes, Shifts shifts) {
        this.habits = List.copyOf(habits);
        this.motion = motion;
        this.spikes = spikes;
        this.shifts = shifts;
    }

    /**
     * Measures a block's own steps.
     *
     * @param columns the positions of the output, and then of the inputs
     * @param simulated as long as the block, with a value for each output to be used and NaN elsewhere. The
     *     simulation should not have been fitted to those outputs
     */
    public static Norms of(Block block, int[] columns, double[] simulated, double stepsAYear) {
        double years = (block.to() - block.from()) / stepsAYear;
        Pairs pairs = Pairs.of(block, block.column(columns[0]), simulated);
        Scale scale = Scale.of(pairs.observed());
        Motion motion = Motion.of(pairs, scale);
        Motion.Misses misses = motion.misses(pairs);
        return new Norms(
                Arrays.stream(columns)
                        .mapToObj(column -> Habits.of(block, column, stepsAYear))
                        .toList(),
                motion,
                Spikes.of(misses, years),
                Shifts.of(pairs, misses.calm(), scale, stepsAYear));
    }

    /** Whether the output is judged by ratios, and not by differences. */
    public boolean ratios() {
        return shifts.scale().ratios();
    }

    /** The steps before a period in which its events are looked for. The simulation needs its own before those. */
    public int lookBack() {
        double longest = habits.stream()
                .mapToDouble(usual -> Math.max(usual.gap(), usual.rests() / shifts.density()))
                .max()
                .orElse(0);
        return (int) Math.min(FARTHEST, Math.max(Math.max(LEAST_LOOK_BACK, shifts.reach()), 1.5 * longest));
    }

    /** Named lists of numbers, for {@link #read}. */
    public Map<String, List<Double>> stored() {
        Map<String, List<Double>> lists = new LinkedHashMap<>();
        lists.put("gap", each(Habits::gap));
        lists.put("repeats", each(Habits::repeats));
        lists.put("rests", each(Habits::rests));
        lists.put("lowest", each(Habits::lowest));
        lists.put("highest", each(Habits::highest));
        lists.put("offset", List.of(shifts.scale().offset()));
        lists.put("mean", List.of(shifts.scale().mean()));
        lists.put("spacing", List.of((double) motion.spacing()));
        lists.put("change", Arrays.stream(motion.change()).boxed().toList());
        lists.put("miss", Arrays.stream(motion.miss()).boxed().toList());
        lists.put("usual_miss", List.of(motion.usual()));
        lists.put("dip_peak_fall_rise", List.of(spikes.dip(), spikes.peak(), spikes.fall(), spikes.rise()));
        lists.put("shift_centre", List.of(shifts.centre()));
        lists.put("shift_density", List.of(shifts.density()));
        lists.put(
                "shift_windows",
                Arrays.stream(shifts.windows()).asDoubleStream().boxed().toList());
        lists.put("shift_limits", Arrays.stream(shifts.limits()).boxed().toList());
        return lists;
    }

    private List<Double> each(ToDoubleFunction<Habits> figure) {
        return habits.stream().mapToDouble(figure).boxed().toList();
    }

    /**
     * Reads what {@link #stored} gave, for an output and its inputs.
     *
     * @throws IllegalArgumentException if a list is not what it should be; the message names it
     */
    public static Norms read(Function<String, double[]> lists, int columns) {
        Stored stored = new Stored(lists);
        List<Habits> habits = new ArrayList<>();
        for (int c = 0; c < columns; c++) {
            habits.add(new Habits(
                    stored.within("gap", columns, 0, Double.MAX_VALUE)[c],
                    stored.within("repeats", columns, 1, Double.MAX_VALUE)[c],
                    stored.within("rests", columns, 1, Double.MAX_VALUE)[c],
                    stored.any("lowest", columns)[c],
                    stored.any("highest", columns)[c]));
        }
        Scale scale = new Scale(stored.within("offset", 1, 0, Double.MAX_VALUE)[0], stored.any("mean", 1)[0]);
        double[] limits = stored.within("dip_peak_fall_rise", 4, 0, Double.MAX_VALUE);
        int windows = lists.apply("shift_windows").length;
        return new Norms(
                habits,
                new Motion(
                        scale,
                        (int) stored.within("spacing", 1, 1, FARTHEST)[0],
                        stored.any("change", Motion.CHANGE_TERMS),
                        stored.within("miss", Motion.MISS_TERMS, 0, Double.MAX_VALUE),
                        stored.within("usual_miss", 1, 0, Double.MAX_VALUE)[0]),
                new Spikes(limits[0], limits[1], limits[2], limits[3]),
                new Shifts(
                        scale,
                        stored.any("shift_centre", 1)[0],
                        stored.within("shift_density", 1, 1.0 / FARTHEST, 1)[0],
                        Arrays.stream(stored.within("shift_windows", windows, 1, FARTHEST))
                                .mapToInt(steps -> (int) steps)
                                .toArray(),
                        stored.within("shift_limits", windows, 0, Double.MAX_VALUE)));
    }

    private record Stored(Function<String, double[]> lists) {
        double[] any(String name, int length) {
            return within(name, length, -Double.MAX_VALUE, Double.MAX_VALUE);
        }

        double[] within(String name, int length, double least, double most) {
            double[] values = lists.apply(name);
            if (values.length != length || !Arrays.stream(values).allMatch(value -> value >= least && value <= most)) {
                throw new IllegalArgumentException("'" + name + "' is not a list of " + length + " within its limits");
            }
            return values;
        }
    }

    /** Of the output, and then of the inputs. */
    List<Habits> habits() {
        return habits;
    }

    Motion motion() {
        return motion;
    }

    Spikes spikes() {
        return spikes;
    }

    Shifts shifts() {
        return shifts;
    }
}

package io.lagwise.model;

import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.numeric.Kernels;
import io.lagwise.series.Blocks;
import io.lagwise.series.Layout;
import io.lagwise.series.Numbers;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Chooses and fits a station's model by its error on rows that it did not see.
 *
 * <pre>{@code
 * Model model = AutoModel.fit(flow, Map.of("rain", rain)).model();
 * double[] simulated = model.predict(Map.of("rain", laterRain)).simulated();
 * }</pre>
 */
public final class AutoModel {
    /** Five folds of fewer rows than this say nothing of a model. */
    private static final int FEWEST_ROWS = 30;

    private static final int MOST_INPUTS = 20;

    private AutoModel() {}

    /**
     * Fits arrays of one length on a regular grid, with NaN for gaps. The output is named {@code y}, with a prime added while an input has that name. The inputs are taken in the order of their names.
     *
     * @throws StationException if the values cannot be fitted; the message says why
     * @throws UsageException if the call is wrong
     */
    public static Fitted fit(double[] output, Map<String, double[]> inputs) {
        Map<String, double[]> columns = new TreeMap<>(inputs);
        List<String> names = List.copyOf(columns.keySet());
        String name = Stream.iterate("y", taken -> taken + "'")
                .filter(free -> !inputs.containsKey(free))
                .findFirst()
                .orElseThrow();
        columns.put(name, output);
        return fit(Series.of(columns), name, names);
    }

    /** Fits a station, wherever its blocks are. An input that is empty or constant is left out, unless all are. */
    public static Fitted fit(Series series, String output, List<String> inputs) {
        return fit(series, output, inputs, 0);
    }

    /** The same with one memory, in steps, which is several times quicker; 0 tries them all. */
    public static Fitted fit(Series series, String output, List<String> inputs, int memory) {
        return fit(series, output, inputs, memory, true);
    }

    /** With one memory and no stores, whose search is most of the work. It is good enough to judge a station by. */
    public static Fitted quick(Series series, String output, List<String> inputs, int memory) {
        return fit(series, output, inputs, memory, false);
    }

    private static Fitted fit(Series series, String output, List<String> offered, int memory, boolean stores) {
        check(output, offered);
        Excerpt excerpt = new Excerpt(
                series,
                output,
                span -> new Overlap(
                        Recipe.reach(Search.longestMemory(span, memory))
                                + (stores ? Ground.reach(series.layout().axis(), span) : 0),
                        0));
        if (excerpt.rows().length < FEWEST_ROWS) {
            throw new StationException("too short: '" + output + "' has "
                    + Numbers.counted(excerpt.rows().length, "value") + ", and a model needs " + FEWEST_ROWS);
        }
        List<String> inputs = offered.stream()
                .filter(name -> excerpt.range(name).min() < excerpt.range(name).max())
                .toList();
        if (inputs.isEmpty()) {
            excerpt.range(offered.get(0)).requireVarying(offered.get(0));
        }
        String driver = Recipe.driver(excerpt, inputs);
        Search search = new Search(excerpt, inputs, driver, memory, stores);
        List<Search.Candidate> picks = search.picks();
        List<Member> members = new ArrayList<>();
        Map<Columns, Sums> sums = new HashMap<>();
        double[] heldOut = new double[excerpt.rows().length];
        boolean whole = search.size() == excerpt.range(output).present();
        for (Search.Candidate pick : picks.stream().distinct().toList()) {
            double weight = (double) Collections.frequency(picks, pick) / picks.size();
            Sums all = whole
                    ? pick.sums()
                    : sums.computeIfAbsent(pick.columns(), columns -> sums(series, output, columns, search.targets()));
            double[] coefficients = all.solve(pick.penalties())[pick.target()];
            Sums.Target target = search.targets().get(pick.target());
            List<Filter> filters = pick.columns().filters(coefficients).stream()
                    .filter(filter -> Arrays.stream(filter.values()).anyMatch(value -> value != 0))
                    .toList();
            members.add(new Member(weight, target.scale(), coefficients[0] + target.centre(), filters));
            Kernels.BEST.addScaled(weight, search.heldOut(pick), 0, heldOut, 0, heldOut.length);
        }
        Arrays.setAll(heldOut, i -> Math.max(excerpt.floor(), heldOut[i]));
        Explanation explanation = new Explanation(search, excerpt, inputs, driver);
        Model model = Model.calibrated(
                "fit",
                excerpt,
                new Simulator(List.copyOf(members), excerpt.floor()),
                explanation.filters(),
                heldOut,
                1);
        return new Fitted(
                model,
                excerpt,
                offered,
                heldOut,
                Collections.min(picks, Comparator.comparingDouble(Search.Candidate::error))
                        .columns()
                        .memory(),
                search.linearNse(),
                explanation);
    }

    /** Of every row of the station. */
    private static Sums sums(Series series, String output, Columns columns, List<Sums.Target> targets) {
        Layout layout = series.layout();
        int column = layout.column(output);
        Blocks blocks = series.blocks(new Overlap(columns.reach(), 0));
        Sums sums = blocks.pass(
                block -> {
                    int[] rows = Excerpt.observed(block, column);
                    return Sums.of(
                            columns, targets, new Signals(block, layout), block.column(column), rows, 0, rows.length);
                },
                (left, right) -> left.plus(1, right));
        blocks.release();
        return sums;
    }

    static void check(String output, List<String> inputs) {
        if (inputs.isEmpty() || inputs.size() > MOST_INPUTS) {
            throw new UsageException("--x: name from 1 to " + MOST_INPUTS + " inputs, not " + inputs.size());
        }
        for (String input : inputs) {
            if (input.equals(output) || Collections.frequency(inputs, input) > 1) {
                throw new UsageException("--x: '" + input
                        + (input.equals(output) ? "' is the output too: name another input" : "' is named twice"));
            }
        }
    }
}

package io.lagwise.model;

import io.lagwise.series.Block;
import io.lagwise.series.Layout;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import io.lagwise.watch.Detector;
import io.lagwise.watch.Event;
import io.lagwise.watch.Norms;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins a model to the search for events: it gives the held-out rows that set the thresholds, and the simulation. */
final class Watcher {
    private static final double YEAR = 365.25 * 86_400e6;

    /** A step is not judged where absent inputs make its error more than so many times the usual one. */
    private static final double MOST_DOUBT = 2;

    private Watcher() {}

    /** {@code simulated} has a value for each row of the excerpt. Steps without dates count as days. */
    static Norms norms(Excerpt excerpt, List<Support> supports, double[] simulated) {
        Layout layout = excerpt.layout();
        double[] placed = Predictions.gaps(excerpt.block().length());
        for (int i = 0; i < simulated.length; i++) {
            placed[excerpt.rows()[i]] = simulated[i];
        }
        return Norms.of(
                excerpt.block(),
                Stream.concat(Stream.of(excerpt.outputName()), supports.stream().map(Support::column))
                        .mapToInt(layout::column)
                        .toArray(),
                placed,
                layout.axis().calendar() ? YEAR / Model.stepOf(layout.axis()) : 365.25);
    }

    /** The steps before a period that are needed. */
    static int warmUp(Model model) {
        return model.norms().lookBack() + model.reach().before();
    }

    static List<Event> events(Model model, Series series, long first, long end) {
        Layout layout = series.layout();
        model.requireStep(layout);
        List<String> columns = Stream.concat(Stream.of(model.output()), model.inputs().stream())
                .map(name ->
                        Signals.find(layout, name) < 0 ? name : layout.names().get(Signals.find(layout, name)))
                .toList();
        return new Detector(model.norms(), columns, block -> simulate(model, block, layout), model.reach())
                .events(series, first, end);
    }

    /** Only from the block's first output to its last, since there is nothing to compare elsewhere. */
    static double[] simulate(Model model, Block block, Layout layout) {
        Overlap reach = model.reach();
        double[] output = Signals.column(block, layout, model.output());
        int[] rows = IntStream.range(reach.before(), block.length() - reach.after())
                .filter(j -> !Double.isNaN(output[j]))
                .toArray();
        if (rows.length == 0) {
            return Predictions.gaps(block.length());
        }
        Simulation simulation = Simulation.of(model, block, layout, rows[0], rows[rows.length - 1] + 1);
        double[] values = simulation.values();
        for (int j : rows) {
            double unknown = simulation.unknown()[j];
            if (unknown > 0
                    && model.errors().scale(values[j], unknown)
                            > MOST_DOUBT * model.errors().scale(values[j], 0)) {
                values[j] = Double.NaN;
            }
        }
        return values;
    }
}

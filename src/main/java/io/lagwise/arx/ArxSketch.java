package io.lagwise.arx;

import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Sketch;
import io.lagwise.numeric.Convolution;
import io.lagwise.regression.Response;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Layout;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import java.util.Arrays;
import java.util.IntSummaryStatistics;

/** Hands the record of a fit to the report. */
final class ArxSketch {
    private ArxSketch() {}

    static void add(ArxResult result, Series series, Findings findings) {
        if (!findings.sketched()) {
            return;
        }
        ArxSimulator simulator = result.prediction().simulator();
        TimeAxis axis = series.layout().axis();
        boolean driven = !result.effects().isEmpty();
        findings.sketch(result.prediction().blocks(), block -> {
            Block predicted = simulator.predict(block);
            Sketch sketch = Sketch.of(block, axis);
            return sketch.output(predicted.column(0), driven ? predicted.column(2) : sketch.gaps());
        });
        if (driven) {
            addInputs(result, series, findings);
        }
    }

    /** A share is the input, less its mean and with gaps at that mean, passed through its response up to the horizon. */
    private static void addInputs(ArxResult result, Series series, Findings findings) {
        Layout layout = series.layout();
        String[] names = result.effects().stream()
                .map(ArxResult.Effect::input)
                .limit(Sketch.MOST_INPUTS)
                .toArray(String[]::new);
        Response[] responses = Arrays.stream(names).map(result::response).toArray(Response[]::new);
        boolean shared = names.length > 1 && result.stable();
        IntSummaryStatistics lags = Arrays.stream(responses)
                .flatMapToInt(response -> Arrays.stream(response.lags()))
                .summaryStatistics();
        Blocks blocks = series.blocks(
                shared ? new Overlap(Math.max(0, lags.getMax()), Math.max(0, -lags.getMin())) : Overlap.NONE);
        double[] means = Arrays.stream(ColumnStats.of(blocks))
                .mapToDouble(ColumnStats::mean)
                .toArray();
        findings.sketch(blocks, block -> {
            Sketch sketch = Sketch.of(block, layout.axis());
            for (int i = 0; i < names.length; i++) {
                int column = layout.column(names[i]);
                sketch.input(
                        names[i],
                        block.column(column),
                        shared ? share(block, column, means[column], responses[i]) : sketch.gaps());
            }
            return sketch;
        });
    }

    private static double[] share(Block block, int column, double mean, Response response) {
        double[] centred = Arrays.stream(block.column(column))
                .map(x -> Double.isNaN(x) ? 0 : x - mean)
                .toArray();
        double[] share = new double[centred.length];
        Convolution.add(response.irf(), response.lags()[0], centred, block.from(), block.to(), share);
        Arrays.setAll(share, j -> Double.isNaN(block.column(column)[j]) ? Double.NaN : share[j]);
        return share;
    }
}

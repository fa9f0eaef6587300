package io.lagwise.spark;

import io.lagwise.analysis.Analysis;
import io.lagwise.grid.GridOptions;
import io.lagwise.ingest.FrameSource;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.irf.IrfAnalysis;
import io.lagwise.irf.IrfOptions;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The DataFrame API: readings in, result tables out. Immutable.
 *
 * <pre>{@code
 * Dataset<Row> responses = Lagwise.of(readings).irf("flow", List.of("rain"), IrfOptions.lags(0, 72)).table("irf");
 * }</pre>
 */
public final class Lagwise {
    private final Dataset<Row> readings;
    private final ReadOptions reading;
    private final GridOptions grid;
    private final RunOptions running;

    private Lagwise(Dataset<Row> readings, ReadOptions reading, GridOptions grid, RunOptions running) {
        this.readings = readings;
        this.reading = reading;
        this.grid = grid;
        this.running = running;
    }

    /** Starts from rows in any order. The station and time columns are found as the commands find them. */
    public static Lagwise of(Dataset<Row> readings) {
        return new Lagwise(readings, ReadOptions.defaults(), GridOptions.defaults(), RunOptions.defaults());
    }

    public Lagwise with(ReadOptions options) {
        return new Lagwise(readings, options, grid, running);
    }

    public Lagwise with(GridOptions options) {
        return new Lagwise(readings, reading, options, running);
    }

    public Lagwise with(RunOptions options) {
        return new Lagwise(readings, reading, grid, options);
    }

    /** The impulse response of the output to each input. */
    public Results irf(String output, List<String> inputs, IrfOptions options) {
        return run(new IrfAnalysis(output, inputs, options));
    }

    /** Runs any analysis. The work is done before this returns. */
    public Results run(Analysis analysis) {
        FrameSource source = new FrameSource(readings, "the DataFrame", reading);
        try (Network network = Network.read(readings.sparkSession(), source, analysis.needs())) {
            return network.analyse(analysis, grid, running);
        }
    }
}

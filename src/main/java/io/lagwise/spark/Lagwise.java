package io.lagwise.spark;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.Method;
import io.lagwise.analysis.ModelMethod;
import io.lagwise.analysis.Need;
import io.lagwise.arx.ArxAnalysis;
import io.lagwise.arx.ArxOptions;
import io.lagwise.diagnose.DiagnoseAnalysis;
import io.lagwise.diagnose.DiagnoseOptions;
import io.lagwise.engine.spark.FrameSource;
import io.lagwise.engine.spark.ModelFrames;
import io.lagwise.engine.spark.SparkEngine;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.GridOptions;
import io.lagwise.ingest.ReadKeys;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.Source;
import io.lagwise.ingest.stations.StationList;
import io.lagwise.irf.IrfAnalysis;
import io.lagwise.irf.IrfOptions;
import io.lagwise.noise.NoiseAnalysis;
import io.lagwise.noise.NoiseOptions;
import io.lagwise.nsmap.NsmapAnalysis;
import io.lagwise.nsmap.NsmapOptions;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.pulse.PulseAnalysis;
import io.lagwise.pulse.PulseOptions;
import io.lagwise.run.Context;
import io.lagwise.run.Methods;
import io.lagwise.run.Models;
import io.lagwise.run.Network;
import io.lagwise.run.RunKeys;
import io.lagwise.run.Schedule;
import io.lagwise.run.Step;
import io.lagwise.run.WantedRows;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The DataFrame API: readings in, result tables out. Immutable.
 *
 * <pre>{@code
 * Dataset<Row> responses = Lagwise.of(readings).irf("flow", List.of("rain"), IrfOptions.lags(0, 72)).table("irf");
 * }</pre>
 */
public final class Lagwise {
    private static final String NAME = "the DataFrame";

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

    /** The smallest model of the output, and each input's delay. */
    public Results arx(String output, List<String> inputs, ArxOptions options) {
        return run(new ArxAnalysis(output, inputs, options));
    }

    /** Whether the target's dynamics are nonlinear, and whether they change. */
    public Results nsmap(String target, List<String> covariates, NsmapOptions options) {
        return run(new NsmapAnalysis(target, covariates, options));
    }

    /** The error that no model of these predictors, each {@code COL} or {@code COL@K}, can beat. */
    public Results noise(String output, List<String> predictors, NoiseOptions options) {
        ColumnNames columns =
                grid.outline(FrameSource.of(readings, NAME, reading)).columns();
        return run(new NoiseAnalysis(columns, output, predictors, options));
    }

    /** The pulse shape and the pulses behind an output with no measured input. */
    public Results pulse(String output, PulseOptions options) {
        return run(new PulseAnalysis(output, options));
    }

    /** Which stations are dead, nonlinear or drifting. With no inputs, the output is judged alone. */
    public Results diagnose(String output, List<String> inputs, DiagnoseOptions options) {
        return run(new DiagnoseAnalysis(output, inputs, options));
    }

    /** Chooses and fits a model for each station. They are in the table {@code models}. */
    public Results fit(String output, List<String> inputs) {
        return run("fit", Map.of("y", output, "x", inputs));
    }

    /** Simulates, forecasts one step ahead and fills gaps, by the table {@code models} of an earlier analysis. */
    public Results predict(Dataset<Row> models) {
        return run("predict", Map.of(ModelMethod.MODEL.key(), models));
    }

    /** Looks for events in the rows after each fit's end, or from the grid's {@code from} on. They are in the table {@code events}. */
    public Results watch(Dataset<Row> models) {
        return run("watch", Map.of(ModelMethod.MODEL.key(), models));
    }

    /** Runs any analysis. The work is done before this returns. */
    public Results run(Analysis analysis) {
        return run(
                FrameSource.of(readings, NAME, reading),
                reading,
                analysis,
                grid,
                running.schedule(),
                null,
                Arguments.NONE,
                List.of(RunKeys.OUT, RunKeys.FORMAT));
    }

    /**
     * Runs a command with the keys of a job file, which win over what {@code with} has set. A value is a string, a
     * number, a boolean, or a list or map of them. That of {@code model} may also be {@link Results}, or their table {@code models}. The work is done before this returns.
     *
     * <pre>{@code
     * Lagwise.of(readings).run("irf", Map.of("y", "flow", "x", List.of("rain"), "lags", "0..2d"))
     * }</pre>
     */
    public Results run(String command, Map<String, ?> options) {
        Method method = Methods.named(command);
        List<Option<?>> known = Methods.options(method);
        Map<String, Object> keys = new LinkedHashMap<>(options);
        Object given = keys.get(ModelMethod.MODEL.key());
        if (given instanceof Results || given instanceof Dataset<?>) {
            keys.put(ModelMethod.MODEL.key(), "a DataFrame");
        }
        Arguments arguments = Arguments.of(command, known, keys);
        if (arguments.has(RunKeys.OUT)) {
            throw new UsageException("'out' is not a key here: give the folder to Results.save");
        }
        if (arguments.has(RunKeys.MASTER)
                || arguments.has(RunKeys.CONF)
                || arguments.get(RunKeys.ENGINE) == RunKeys.EngineChoice.LOCAL) {
            throw new UsageException(
                    "a DataFrame is analysed in its own Spark session, so 'master', 'conf' and 'engine' cannot change that");
        }
        ReadOptions read = ReadKeys.apply(arguments, reading);
        Source source = FrameSource.of(readings, NAME, read);
        Step.Request request = Step.single(method, List.of(), arguments)
                .request(
                        source,
                        grid,
                        running.schedule(),
                        method instanceof ModelMethod applying ? models(applying, given, arguments) : null);
        return run(
                source,
                read,
                request.analysis(),
                request.grid(),
                request.schedule(),
                request.models(),
                arguments,
                known);
    }

    private Models models(ModelMethod method, @Nullable Object given, Arguments arguments) {
        if (given instanceof Results results) {
            return results.models(method);
        }
        return given instanceof Dataset<?> table
                ? Models.of(method, ModelFrames.of(table.toDF()))
                : Models.open(method, arguments, SparkEngine.in(readings.sparkSession()));
    }

    private Results run(
            Source source,
            ReadOptions read,
            Analysis analysis,
            GridOptions gridding,
            Schedule schedule,
            @Nullable Models models,
            Arguments arguments,
            List<Option<?>> options) {
        WantedRows wanted = WantedRows.of(source, gridding, schedule);
        source.requireUnmixed(gridding, wanted::selection);
        gridding.requireColumns(source.columns());
        SparkSession spark = readings.sparkSession();
        Context context = Context.silent(SparkEngine.in(spark));
        List<Need> needs = gridding.derivation(source, analysis.needs()).reads();
        try (Network network = Network.read(
                context, source, needs, StationList.read(read, context.engine().storage()), wanted)) {
            return new Results(
                    spark,
                    network.analyse(analysis, gridding, schedule, models, !arguments.get(RunKeys.NO_REPORT)),
                    arguments,
                    options);
        }
    }
}

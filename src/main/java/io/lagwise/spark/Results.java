package io.lagwise.spark;

import io.lagwise.analysis.ModelMethod;
import io.lagwise.analysis.StationRow;
import io.lagwise.engine.spark.Frames;
import io.lagwise.engine.spark.SparkEngine;
import io.lagwise.grid.Notes;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.run.AnalysisResults;
import io.lagwise.run.Context;
import io.lagwise.run.Models;
import io.lagwise.run.Publication;
import io.lagwise.run.RunKeys;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The tables of one analysis. The stations table is on the driver; the others stay on the executors. */
public final class Results implements AutoCloseable {
    /** The name of the table that every analysis gives. */
    public static final String STATIONS = AnalysisResults.STATIONS;

    private final SparkSession spark;
    private final AnalysisResults results;
    private final Arguments arguments;
    private final List<Option<?>> options;

    Results(SparkSession spark, AnalysisResults results, Arguments arguments, List<Option<?>> options) {
        this.spark = spark;
        this.results = results;
        this.arguments = arguments;
        this.options = options;
    }

    /** A table as a DataFrame. */
    public Dataset<Row> table(String name) {
        return Frames.of(spark, results.table(name));
    }

    Models models(ModelMethod method) {
        return Models.of(method, results);
    }

    /** The names of the tables, {@code stations} first. */
    public List<String> tableNames() {
        return results.tableNames();
    }

    /** The rows of the stations table, in order. */
    public List<StationRow> stations() {
        return results.stations();
    }

    /** What reading and gridding skipped or changed. */
    public Notes notes() {
        return results.notes();
    }

    public long rowsRead() {
        return results.rowsRead();
    }

    /**
     * Writes what the command would into a folder, local or by Hadoop URI: the tables, the report, run.json and
     * {@code _SUCCESS}. The keys {@code format}, {@code no-report} and {@code strict} of the call apply.
     *
     * @return false if the analysis failed and the folder's earlier, good results stay in place
     * @throws UncheckedIOException if the folder cannot be written
     */
    public boolean save(String folder) {
        Context context = Context.silent(SparkEngine.in(spark));
        try {
            return Publication.save(context, results, arguments.with(RunKeys.OUT, List.of(folder)), options);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The page that {@link #save} writes as report.html. The tables stay where they are. */
    public String report() {
        return Publication.report(results, arguments, options);
    }

    /** The text that {@link #save} writes as run.json, without the list of files. */
    public String manifest() {
        return Publication.manifest(Context.silent(SparkEngine.in(spark)), results, arguments, options)
                .toJson();
    }

    /** Frees the cached rows. Tables read afterwards are computed again. */
    @Override
    public void close() {
        results.close();
    }
}

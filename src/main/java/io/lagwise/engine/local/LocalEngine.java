package io.lagwise.engine.local;

import io.lagwise.fault.UsageException;
import io.lagwise.grid.Batch;
import io.lagwise.ingest.Input;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.files.DataFile;
import io.lagwise.ingest.files.Listing;
import io.lagwise.option.Arguments;
import io.lagwise.output.Format;
import io.lagwise.output.KeyedTable;
import io.lagwise.parallel.Partitioned;
import io.lagwise.parallel.Scheduler;
import io.lagwise.run.Engine;
import io.lagwise.run.ExecutionKeys;
import io.lagwise.run.LongStations;
import io.lagwise.run.ResultCollector;
import io.lagwise.run.RunKeys;
import io.lagwise.run.Schedule;
import io.lagwise.run.StationRun;
import io.lagwise.run.StoredModel;
import io.lagwise.storage.Storage;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs the pipeline in this JVM's threads, on local files, with all rows in the heap. */
public final class LocalEngine implements Engine {
    /** The remedy of every refusal that is this engine's own limit. */
    public static final List<String> USE_SPARK = List.of("--engine", "spark");

    private final long mostBytes;
    private long admitted;

    /** {@code mostBytes} of data, as plain text, are taken on in all. */
    public LocalEngine(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    static UsageException cannot(String what) {
        return new UsageException("the local engine cannot " + what + ". Use --engine spark", USE_SPARK);
    }

    @Override
    public String name() {
        return "local";
    }

    @Override
    public Storage storage() {
        return new LocalStorage();
    }

    @Override
    public Scheduler scheduler() {
        return new ThreadScheduler();
    }

    @Override
    public void admit(Arguments arguments) {
        if (arguments.has(RunKeys.MASTER) || arguments.has(RunKeys.CONF)) {
            throw cannot("take Spark's " + (arguments.has(RunKeys.MASTER) ? RunKeys.MASTER : RunKeys.CONF).name());
        }
        if (arguments.get(ExecutionKeys.EXECUTION) == Schedule.Execution.BLOCKS) {
            throw cannot("spread blocks over a cluster, as --execution blocks asks");
        }
        if (arguments.get(RunKeys.FORMAT) == Format.PARQUET) {
            throw cannot("write Parquet");
        }
        LocalStorage.requireLocal(arguments.get(RunKeys.OUT));
    }

    @Override
    public void admit(long bytes) {
        admitted += bytes;
        if (admitted > mostBytes) {
            throw cannot("hold " + (admitted >> 20) + " MB of data with ease");
        }
    }

    @Override
    public Map<Listing.Found, List<Input.SelfReading>> columnar(
            Map<Listing.Found, DataFile.Kind> files, ReadOptions options) {
        files.forEach((file, kind) -> {
            if (kind.columnar()) {
                throw cannot("read " + file.name() + ", which is " + kind.columnarName());
            }
        });
        return Map.of();
    }

    @Override
    public Input.SelfReading table(String name, ReadOptions options) {
        throw cannot("read a table of Spark's catalog");
    }

    @Override
    public void writeParquet(KeyedTable table, URI folder) {
        throw cannot("write Parquet");
    }

    @Override
    public Partitioned<StoredModel> readModels(URI folder) {
        throw cannot("read models from Parquet");
    }

    @Override
    public void runSpread(LongStations stations, Partitioned<Batch> batches, ResultCollector results) {
        for (String station : stations.rows().keySet()) {
            List<Batch> own =
                    batches.filter(batch -> batch.station().equals(station)).collect();
            StationRun.inMemory(station, new ArrayList<>(own), stations.own().apply(station), ThreadedSeries::new)
                    .forEach(results::add);
            stations.finished().run();
        }
    }

    @Override
    public void close() {
        // The threads are shared, and end by themselves.
    }
}

package io.lagwise.engine.spark;

import io.lagwise.fault.UsageException;
import io.lagwise.grid.Batch;
import io.lagwise.ingest.Input;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.files.DataFile;
import io.lagwise.ingest.files.Listing;
import io.lagwise.option.Arguments;
import io.lagwise.output.KeyedTable;
import io.lagwise.parallel.Partitioned;
import io.lagwise.parallel.Scheduler;
import io.lagwise.run.Engine;
import io.lagwise.run.Heaps;
import io.lagwise.run.LongStations;
import io.lagwise.run.ResultCollector;
import io.lagwise.run.RunKeys;
import io.lagwise.run.StoredModel;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Runs the pipeline on Spark, which is started when it is first needed, so that a wrong call is refused at once. */
public final class SparkEngine implements Engine {
    private final Arguments run;
    private @Nullable SparkSession session;
    private @Nullable HadoopStorage storage;
    private boolean owned;

    SparkEngine(Arguments run, @Nullable SparkSession session) {
        this.run = run;
        this.session = session;
    }

    /** Uses the active session, or else starts one with the run's settings, and stops that when it is closed. */
    public static Engine onDemand(Arguments run, PrintWriter err) {
        SparkEngine engine = new SparkEngine(
                run,
                SparkSession.getDefaultSession().isEmpty()
                        ? null
                        : SparkSession.getDefaultSession().get());
        if (engine.session == null) {
            SparkLog.configure(err, run.get(RunKeys.VERBOSE), !run.get(RunKeys.QUIET) && !embedded(engine.master()));
        }
        return engine;
    }

    /** Runs in the caller's session. */
    public static Engine in(SparkSession session) {
        return new SparkEngine(Arguments.NONE, session);
    }

    /** Whether a session is active whose workers, or whose files by default, are not this machine's. */
    public static boolean sessionReachesOut() {
        if (SparkSession.getDefaultSession().isEmpty()) {
            return false;
        }
        org.apache.spark.SparkContext context =
                SparkSession.getDefaultSession().get().sparkContext();
        return !context.isLocal()
                || !context.hadoopConfiguration().get("fs.defaultFS", "file:").startsWith("file:");
    }

    @Override
    public String name() {
        return "spark";
    }

    /** YARN gives up on a driver that has no context after 100 s. Listing files or waiting for a folder may take longer. */
    @Override
    public void admit(Arguments arguments) {
        if (settings().get("spark.submit.deployMode", "").equals("cluster")) {
            spark();
        }
    }

    @Override
    public Heaps heaps() {
        SparkConf conf = session == null ? settings() : session.sparkContext().getConf();
        String master = conf.get("spark.master");
        Heaps own = Heaps.own();
        if (embedded(master)) {
            return own;
        }
        // A standalone executor takes all the cores of its worker, for which those of this machine stand in.
        int cores = conf.getInt("spark.executor.cores", master.startsWith("spark:") ? own.tasks() : 1);
        return new Heaps(
                own.driver(),
                conf.getSizeAsMb("spark.executor.memory", "1g") << 20,
                Math.max(1, cores / conf.getInt("spark.task.cpus", 1)));
    }

    @Override
    public HadoopStorage storage() {
        if (storage == null) {
            storage = run.has(RunKeys.CONF) || session == null
                    ? HadoopStorage.unshared(hadoop())
                    : new HadoopStorage(hadoop());
        }
        return storage;
    }

    @Override
    public Scheduler scheduler() {
        return new SparkScheduler(this::spark);
    }

    @Override
    public Map<Listing.Found, List<Input.SelfReading>> columnar(
            Map<Listing.Found, DataFile.Kind> files, ReadOptions options) {
        return new ColumnarFiles(files, options, this::spark).tables();
    }

    @Override
    public Input.SelfReading table(String name, ReadOptions options) {
        return CatalogTables.named(spark(), name, options);
    }

    @Override
    public void writeParquet(KeyedTable table, URI folder) throws IOException {
        ParquetWriter.write(spark(), table, storage(), folder);
    }

    @Override
    public Partitioned<StoredModel> readModels(URI folder) {
        return ModelFrames.read(spark(), folder);
    }

    @Override
    public void runSpread(LongStations stations, Partitioned<Batch> batches, ResultCollector results) {
        new SpreadStations(stations, OnSpark.rddOf(batches), results).run();
    }

    private String master() {
        return run.find(RunKeys.MASTER)
                .or(() -> run.all(RunKeys.CONF).stream()
                        .filter(setting -> setting.getKey().equals("spark.master"))
                        .map(Map.Entry::getValue)
                        .reduce((earlier, later) -> later))
                .orElse(System.getProperty("spark.master", "local[*]"));
    }

    private static boolean embedded(String master) {
        return master.matches("local(\\[.*)?");
    }

    /** Our defaults, under whatever spark-submit and the user set. */
    SparkConf settings() {
        SparkConf conf = new SparkConf();
        run.all(RunKeys.CONF).forEach(setting -> conf.set(setting.getKey(), setting.getValue()));
        conf.setMaster(master())
                .setIfMissing("spark.app.name", "lagwise")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                // Spark 3 refuses old stamps in the files of other writers, which all use the Gregorian calendar.
                .setIfMissing("spark.sql.parquet.datetimeRebaseModeInRead", "CORRECTED")
                .setIfMissing("spark.sql.parquet.int96RebaseModeInRead", "CORRECTED");
        if (embedded(master())) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    .setIfMissing("spark.ui.enabled", "false")
                    .setIfMissing("spark.driver.maxResultSize", "0")
                    // Spark would end this JVM without a word when a task runs out of memory.
                    .setIfMissing("spark.executor.killOnFatalError.depth", "0")
                    // Packed doubles hardly compress, and here they cross no network.
                    .setIfMissing("spark.shuffle.compress", "false")
                    .setIfMissing("spark.shuffle.spill.compress", "false");
        } else if (!conf.contains("spark.submit.deployMode")) {
            // No spark-submit has sent the jar to the executors.
            String jars = String.join(",", JavaSparkContext.jarOfClass(SparkEngine.class));
            conf.set("spark.jars", conf.contains("spark.jars") ? conf.get("spark.jars") + "," + jars : jars);
        }
        return conf;
    }

    /** Hadoop's settings, without starting Spark. */
    private Configuration hadoop() {
        Configuration hadoop = session == null
                ? new Configuration()
                : new Configuration(session.sparkContext().hadoopConfiguration());
        for (Tuple2<String, String> setting : settings().getAllWithPrefix("spark.hadoop.")) {
            hadoop.set(setting._1(), setting._2());
        }
        return hadoop;
    }

    private SparkSession spark() {
        if (session == null) {
            session = start();
            owned = true;
            CatalogTables.tuneDatabases(session);
        }
        return session;
    }

    private SparkSession start() {
        try {
            return SparkSession.builder().config(settings()).getOrCreate();
        } catch (Exception e) {
            String message = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            if (message.contains("Master URL")
                    || message.contains("number of threads")
                    || message.contains("0 threads")) {
                throw new UsageException(
                        "--master: " + message + ". Give local[N] or spark://HOST:PORT, or use spark-submit");
            }
            if (e instanceof IllegalArgumentException) {
                throw new UsageException("Spark refuses its settings: " + message);
            }
            throw e;
        }
    }

    @Override
    public void close() {
        if (session != null && owned) {
            session.stop();
        }
        if (storage != null) {
            storage.close();
        }
    }
}

package io.lagwise.engine.spark;

import io.lagwise.fault.Causes;
import io.lagwise.fault.UsageException;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.text.Shown;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/** Opens tables through the connectors that Spark has been given. */
final class CatalogTables {
    /** Spark puts a database's names between quotes, and Spark 3 does not escape a quote within one. */
    private static final Pattern PART = Pattern.compile("`([^`\"]++)`|([^.`\"]++)");

    private static final Pattern NAME = Pattern.compile("(?:" + PART + ")(?:\\.(?:" + PART + "))*+");

    private CatalogTables() {}

    /** The name with each part in backticks, so that Spark can take it for nothing but an identifier. */
    static String identifier(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new UsageException(
                    "table:" + Shown.clipped(name)
                            + " is no name of a table. Write table:NAME, table:SCHEMA.NAME or table:CATALOG.SCHEMA.NAME, with backticks around a part that has a dot, and no other quotes");
        }
        return PART.matcher(name)
                .results()
                .map(part -> "`" + (part.group(1) == null ? part.group(2) : part.group(1)) + "`")
                .collect(Collectors.joining("."));
    }

    /** Gives each JDBC catalog our defaults, for the options that it does not set. */
    static void tuneDatabases(SparkSession spark) {
        // Without these, a driver may fetch a whole table at once, and a stamp with no zone is read on the JVM's clock.
        // Spark 3 would take the zone off the stamps that have one, too.
        Map<String, String> defaults = Map.of(
                ".fetchsize",
                "10000",
                ".preferTimestampNTZ",
                String.valueOf(!spark.version().startsWith("3.")));
        List<Tuple2<String, String>> settings =
                List.of(spark.sparkContext().getConf().getAll());
        for (Tuple2<String, String> catalog : settings) {
            if (catalog._1().startsWith("spark.sql.catalog.") && catalog._2().endsWith(".JDBCTableCatalog")) {
                defaults.forEach((option, value) -> {
                    if (settings.stream().noneMatch(set -> set._1().equalsIgnoreCase(catalog._1() + option))) {
                        spark.conf().set(catalog._1() + option, value);
                    }
                });
            }
        }
    }

    static FrameTable named(SparkSession spark, String name, ReadOptions options) {
        String shown = "table:" + name;
        try {
            return new FrameTable(spark.table(identifier(name)), shown, "a table of the catalog", options, false);
        } catch (Exception e) { // Spark throws checked exceptions without declaring them.
            if (e instanceof AnalysisException
                    && String.valueOf(e.getMessage())
                            .matches(
                                    "(?s)\\[(TABLE_OR_VIEW_NOT_FOUND|REQUIRES_SINGLE_PART_NAMESPACE|SCHEMA_NOT_FOUND).*")) {
                throw new UsageException(Shown.clipped(shown) + ": Spark's catalog has no such table or view."
                        + " Another catalog is set up with --conf spark.sql.catalog.NAME=CLASS");
            }
            throw Causes.find(e, ClassNotFoundException.class)
                    .map(
                            missing -> new UsageException(
                                    shown + ": the class " + missing.getMessage()
                                            + " is missing. Give the jar of the connector or driver to spark-submit, with --jars or --packages"))
                    .orElseGet(() -> Shown.unreadable(shown, e));
        }
    }

    static FrameTable delta(SparkSession spark, URI folder, String name, ReadOptions options) {
        try {
            return new FrameTable(
                    spark.read().format("delta").load(new Path(folder).toString()), name, "Delta", options, false);
        } catch (Exception e) {
            if (Causes.find(e, ClassNotFoundException.class).isPresent()
                    || String.valueOf(e.getMessage()).contains("DeltaSparkSessionExtension")) {
                throw new UsageException(name + " is a Delta table, and needs Delta's connector. Give spark-submit"
                        + " --packages io.delta:delta-spark_SCALA:VERSION for your Spark,"
                        + " --conf spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension and"
                        + " --conf spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog");
            }
            throw Shown.unreadable(name, e);
        }
    }
}

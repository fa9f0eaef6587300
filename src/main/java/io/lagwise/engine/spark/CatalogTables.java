package io.lagwise.engine.spark;

import io.lagwise.fault.Causes;
import io.lagwise.fault.UsageException;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.text.Shown;
import java.net.URI;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;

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

package io.lagwise.testing;

import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** The one Spark session of the tests, on loopback. Commands that run in this JVM use it. */
public final class SharedSpark {
    private SharedSpark() {}

    /** The settings of that session. */
    public static SparkConf conf() {
        return new SparkConf()
                .setMaster("local[2]")
                .setAppName("tests")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.sql.shuffle.partitions", "2")
                .set("spark.sql.session.timeZone", "UTC");
    }

    /** Starts the session if none is running. */
    public static synchronized SparkSession session() {
        return SparkSession.builder().config(conf()).getOrCreate();
    }
}

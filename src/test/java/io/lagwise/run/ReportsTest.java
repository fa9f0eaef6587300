package io.lagwise.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.analysis.Analysis;
import io.lagwise.engine.spark.FrameSource;
import io.lagwise.engine.spark.SparkEngine;
import io.lagwise.grid.GridOptions;
import io.lagwise.grid.Windows;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.irf.IrfAnalysis;
import io.lagwise.irf.IrfOptions;
import io.lagwise.report.Section;
import io.lagwise.testing.SharedSpark;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class ReportsTest {
    /** The bytes that tasks send to the driver while a section is made of one station of so many rows. */
    static long bytesToDriver(long rows) throws InterruptedException {
        SparkSession spark = SharedSpark.session();
        Dataset<Row> readings = spark.range(rows)
                .selectExpr("id as time", "sin(id * id) as rain", "sin((id - 1) * (id - 1)) + cos(id * id) as flow");
        Analysis irf = new IrfAnalysis(
                "flow", List.of("rain"), IrfOptions.lags(0, 2).withArOrder(0).withPredictions(true));
        try (Network network = Network.read(
                        Context.silent(SparkEngine.in(spark)),
                        FrameSource.of(readings, "readings", ReadOptions.defaults()),
                        irf.needs());
                AnalysisResults results = network.analyse(
                        irf,
                        GridOptions.defaults(),
                        new Schedule(Schedule.Execution.BLOCKS, 20_000, Windows.NONE, List.of()),
                        true)) {
            Traffic traffic = new Traffic();
            spark.sparkContext().addSparkListener(traffic);
            try {
                Traffic.mark(spark);
                Section section = Reports.section("irf", results, Map.of());
                Traffic.mark(spark);
                assertThat(Reports.page(List.of(section))).contains("\"total\":" + rows);
                assertThat(traffic.marks.await(2, TimeUnit.MINUTES)).isTrue();
                return traffic.bytes.get();
            } finally {
                spark.sparkContext().removeSparkListener(traffic);
            }
        }
    }

    @Test
    void whatReachesTheDriverDoesNotGrowWithTheRecord() throws InterruptedException {
        long shorter = bytesToDriver(25_000);
        assertThat(shorter).isGreaterThan(50_000);
        assertThat(bytesToDriver(200_000)).as("for 8 times the rows").isLessThan(2 * shorter);
    }

    /** Sums the results of the tasks between two marked jobs. Events come late, but in order. */
    private static final class Traffic extends SparkListener {
        private static final String MARK = "lagwise.test.mark";

        private final CountDownLatch marks = new CountDownLatch(2);
        private final AtomicLong bytes = new AtomicLong();

        static void mark(SparkSession spark) {
            spark.sparkContext().setLocalProperty(MARK, "yes");
            JavaSparkContext.fromSparkContext(spark.sparkContext())
                    .parallelize(List.of(1), 1)
                    .count();
            spark.sparkContext().setLocalProperty(MARK, null);
        }

        @Override
        public void onJobStart(SparkListenerJobStart job) {
            if (job.properties().getProperty(MARK) != null) {
                marks.countDown();
            }
        }

        @Override
        public void onTaskEnd(SparkListenerTaskEnd task) {
            if (marks.getCount() == 1 && "ResultTask".equals(task.taskType())) {
                bytes.addAndGet(task.taskMetrics().resultSize());
            }
        }
    }
}

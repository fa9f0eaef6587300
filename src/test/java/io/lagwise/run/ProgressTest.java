package io.lagwise.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.engine.local.LocalEngine;
import io.lagwise.engine.spark.SparkEngine;
import io.lagwise.grid.GridOptions;
import io.lagwise.ingest.DataFiles;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.inspect.InspectAnalysis;
import io.lagwise.testing.SharedSpark;
import io.lagwise.testing.SparkHome;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void itTellsTheStationsDoneAndTheTimeLeft() {
        AtomicLong seconds = new AtomicLong();
        AtomicLong done = new AtomicLong();
        Progress progress = new Progress(() -> seconds.get() * 1_000_000_000);
        progress.doing("reading the data");
        seconds.set(10);
        assertThat(progress.line()).isEqualTo("reading the data (10 s so far)");
        progress.analysing("irf", 1000, done::get);
        assertThat(progress.line()).isEqualTo("irf: 0 of 1,000 stations done (10 s so far)");
        seconds.set(40);
        done.set(100);
        assertThat(progress.line()).isEqualTo("irf: 100 of 1,000 stations done, about 5 min left (40 s so far)");
    }

    @Test
    void bothEnginesCountTheirStations() {
        for (Engine engine : List.of(new LocalEngine(Long.MAX_VALUE), SparkEngine.in(SharedSpark.session()))) {
            Context context = Context.silent(engine);
            InspectAnalysis analysis = new InspectAnalysis(List.of("flow"));
            try (Network network = Network.read(
                    context,
                    DataFiles.open(List.of(SparkHome.CATCHMENTS.toString()), ReadOptions.defaults(), engine),
                    analysis.needs())) {
                network.analyse(analysis, GridOptions.defaults(), Schedule.DEFAULT, false)
                        .close();
            }
            assertThat(context.progress().line()).startsWith("inspect: 3 of 3 stations done");
        }
    }
}

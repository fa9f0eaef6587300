package io.lagwise.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Durations where steps are counted, and a period counted back. */
class DurationsTest {
    @TempDir
    Path folder;

    private Path data;

    /** An hourly and a six-hourly station of 400 rows, which both end on 10 April 2020. */
    @BeforeEach
    void write() throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("station,time,x,y,t@2m\n");
        for (int hours : new int[] {1, 6}) {
            double before = 0;
            for (int row = 399; row >= 0; row--) {
                double x = random.nextGaussian();
                text.append("h" + hours + ","
                        + Instant.parse("2020-04-10T00:00:00Z").minusSeconds(3600L * hours * row) + "," + x + ","
                        + (before + 0.1 * random.nextGaussian()) + "," + random.nextGaussian() + "\n");
                before = x;
            }
        }
        data = Files.writeString(folder.resolve("data.csv"), text);
    }

    private Csv run(String command, String options, String table) {
        Call.on(command, data, folder.resolve("out"), options + " --no-report").succeeded();
        return Csv.read(folder.resolve("out"), table);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "irf; irf; --x x --y y --lags=-6h..0.5d; --x x --y y --lags=-6..12; --x x --y y --lags=-1..2",
                "irf; irf; --x x --y y --lags 1d --lag-knots 5 --split x@12h=p50; --x x --y y --lags 24 --lag-knots 5 --split x@12=p50; --x x --y y --lags 4 --lag-knots 5 --split x@2=p50",
                "arx; irf; --x x --y y --lags x=1..12h --horizon 1d; --x x --y y --lags x=1..12 --horizon 24; --x x --y y --lags x=1..2 --horizon 4",
                "noise; stations; --y y --x x@6h,t@2m; --y y --x x@6,t@2m; --y y --x x@1,t@2m",
                "diagnose; irf; --y y --x x --lags 0..1d; --y y --x x --lags 24; --y y --x x --lags 4"
            })
    void eachStationCountsItsOwnSteps(String command, String table, String durations, String hourly, String sixHourly) {
        Csv both = run(command, durations + " --strict", table);
        both.where("station", "h1").assertCloseTo(run(command, hourly + " --only h1", table), 0);
        both.where("station", "h6").assertCloseTo(run(command, sixHourly + " --only h6", table), 0);
    }

    @Test
    void aDurationThatDoesNotSuitIsTold() throws IOException {
        Csv stations = run("irf", "--x x --y y --lags 0..2h", "stations");
        assertThat(stations.texts("status")).containsExactly("ok", "failed");
        assertThat(stations.texts("message").get(1)).contains("--lags 2h is less than the step of 6 hours");
        Call.on("irf", data, folder, "--x x --y y --lags 0..3parsecs").refused("--lags", "no length of time");
        Call.on("pulse", data, folder, "--y y --continuous --filter 0..1d").refused("uneven times");
        Path numbered = Files.writeString(folder.resolve("steps.csv"), "step,x,y\n1,2,3\n2,3,1\n3,1,1\n");
        Call.on("irf", numbered, folder, "--x x --y y --lags 0..3d").refused("--lags 3d", "not dates");
        Call.on("inspect", numbered, folder, "--from -3d").refused("--from -3d", "not dates");
    }

    @Test
    void fromCountsBackFromTheEnd() {
        assertThat(run("inspect", "--from -2d", "stations").numbers("steps")).containsExactly(49, 9);
        assertThat(run("inspect", "--from -2d --to 2020-04-05", "stations").numbers("steps"))
                .containsExactly(48, 8);
        run("inspect", "--from -1w --to 2020-04-05T06:00", "stations")
                .assertCloseTo(run("inspect", "--from 2020-03-29T06:00 --to 2020-04-05T06:00", "stations"), 0);
    }
}

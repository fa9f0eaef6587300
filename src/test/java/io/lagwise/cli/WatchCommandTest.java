package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.spark.Lagwise;
import io.lagwise.spark.Results;
import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchCommandTest {
    @TempDir
    static Path shared;

    private static Path healthy;
    private static Path broken;
    private static Path models;

    @TempDir
    Path out;

    /** Five years from 2020 on. In the broken copy s2 reads tenfold from October 2024, s3 stops, and s4 is gone. */
    @BeforeAll
    static void fit() throws IOException {
        Call.of("simulate", "river", "--stations", 4, "--out", shared.resolve("simulated"))
                .succeeded();
        healthy = shared.resolve("simulated/data.csv");
        models = shared.resolve("models");
        Call.on("fit", healthy, models, "--y flow --x rain,evaporation --to 2022 --no-report")
                .succeeded();
        List<String> lines = new ArrayList<>();
        for (String line : Files.readAllLines(healthy)) {
            String[] cells = line.split(",");
            boolean late = cells[1].startsWith("2024-1");
            if (cells[0].equals("s2") && late) {
                cells[4] = Double.toString(10 * Double.parseDouble(cells[4]));
            }
            if (!cells[0].equals("s4") && !(cells[0].equals("s3") && late)) {
                lines.add(String.join(",", cells));
            }
        }
        broken = Files.write(shared.resolve("broken.csv"), lines);
    }

    private Call watch(Path data, String options) {
        return Call.on("watch", data, out, "--model " + models + " " + options);
    }

    @Test
    void aQuietNightPrintsNothingAndExitsWithZero() {
        Call call = watch(healthy, "--from 2024-12-31 --fail-on-event --quiet").succeeded();
        assertThat(call.out() + call.err()).isEmpty();
        assertThat(Csv.read(out, "stations").texts("state")).hasSize(4).containsOnly("quiet");
        assertThat(Csv.read(out, "events").header())
                .containsExactly("station", "column", "kind", "start", "end", "size", "message");
    }

    @Test
    void eventsArePublishedWithTheirTrueStartsBeforeTheAlert() {
        Call call = watch(broken, "--from 2024-12-31 --fail-on-event --quiet");
        assertThat(call.exit()).isEqualTo(3);
        assertThat(call.err())
                .contains(
                        "3 events at 3 stations", "s2: flow has been", "times what its model gives, since 2024-10-01");
        assertThat(out.resolve("_SUCCESS")).exists();
        assertThat(out.resolve("report.html")).content().contains("alert");
        Csv events = Csv.read(out, "events");
        assertThat(events.texts("station")).containsExactly("s2", "s3", "s4");
        assertThat(events.texts("kind")).containsExactly("shift", "missing", "missing");
        assertThat(events.texts("start").subList(0, 2)).containsOnly("2024-10-01T00:00:00Z");
        assertThat(events.texts("end")).containsOnly("");
        Csv stations = Csv.read(out, "stations");
        assertThat(stations.texts("state")).containsExactly("quiet", "alert", "alert", "alert");
        assertThat(stations.texts("severity")).containsExactly("0", "6", "8", "8");
        assertThat(stations.texts("last_seen")).endsWith("2024-12-31T00:00:00Z", "2024-09-30T00:00:00Z", "");
    }

    @Test
    void itStartsWhereTheFitEnded() {
        watch(broken, "--only s4").succeeded();
        assertThat(Csv.read(out, "events").texts("start")).containsExactly("2023-01-01T00:00:00Z");
        assertThat(watch(healthy, "--to 2022").succeeded().out()).contains("No events", "where the fit ended");
    }

    @Test
    void aFeedThatHasStoppedIsAnEventAtEveryStation() {
        for (String period : List.of("--from 2025-01-01", "--to 2025-01-03 --from -1d", "--from 2035")) {
            watch(healthy, period).succeeded();
            assertThat(Csv.read(out, "events").texts("kind"))
                    .as(period)
                    .hasSize(4)
                    .containsOnly("missing");
        }
    }

    @Test
    void aStationWithNoModelOrAnotherStepFailsAndSaysSo() throws IOException {
        Path data = Files.writeString(shared.resolve("odd.csv"), """
                station,time,rain,evaporation,flow
                s1,2024-01-01T00:00,0,1,1.1
                s1,2024-01-01T01:00,1,1,1.2
                s1,2024-01-01T02:00,0,1,1.3
                new,2024-01-01T00:00,0,1,1
                """);
        watch(data, "").succeeded();
        Csv failed = Csv.read(out, "stations").where("status", "failed");
        assertThat(failed.texts("station")).containsExactly("new", "s1");
        assertThat(failed.texts("message").get(0)).contains("no model");
        assertThat(failed.texts("message").get(1)).contains("its step is 1h");
        watch(Files.writeString(shared.resolve("narrow.csv"), "station,time,rain,evaporation\ns1,2024-01-01,0,1\n"), "")
                .refused("flow");
        watch(healthy, "--window 100").refused("--window");
    }

    @Test
    void sparkInBlocksAndDataFramesFindTheSame() {
        watch(broken, "--no-report").succeeded();
        Csv local = Csv.read(out, "events");
        watch(broken, "--no-report --engine spark --execution blocks --block-rows 500")
                .succeeded();
        for (String station : local.texts("station")) {
            Csv.read(out, "events").where("station", station).assertCloseTo(local.where("station", station), 1e-9);
        }

        Dataset<Row> readings =
                SharedSpark.session().read().option("header", true).csv(broken.toString());
        try (Results results = Lagwise.of(readings).run("watch", Map.of("model", models.toString()))) {
            assertThat(results.table("events").collectAsList())
                    .extracting(row -> row.<String>getAs("message"))
                    .isEqualTo(local.texts("message"));
        }
    }

    @Test
    void aJobAlertsAfterAllItsAnalyses() throws IOException {
        Path job = Files.writeString(shared.resolve("job.yaml"), """
                data: ${DATA}
                model: ${MODELS}
                from: -7d
                analyses:
                  watch: {command: watch, fail-on-event: true}
                  fill: {command: predict}
                """);
        assertThat(Call.of("run", job, "--set", "DATA=" + broken, "--set", "MODELS=" + models, "--out", out)
                        .exit())
                .isEqualTo(3);
        assertThat(out.resolve("fill/predictions.csv")).exists();
        assertThat(out.resolve("_SUCCESS")).exists();
    }
}

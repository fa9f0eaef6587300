package io.lagwise.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagwise.report.Networks;
import io.lagwise.testing.Call;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The record that a report draws with no table behind it. */
class SketchTest {
    @TempDir
    Path folder;

    private JsonNode details(String command, String options) throws IOException {
        Call.on(command, folder.resolve("data.csv"), folder.resolve("out"), "--x a,b --y y --lags 0..2 " + options)
                .succeeded();
        return Networks.results(Files.readString(folder.resolve("out/report.html")))
                .at("/0/details");
    }

    /** y is 5 + 2 a of a step ago, less b, with a little noise. */
    private void write(int stations, int rows) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("station,time,a,b,y\n");
        for (int station = 0; station < stations; station++) {
            double before = 0;
            for (int time = 0; time < rows; time++) {
                double a = random.nextGaussian();
                double b = random.nextGaussian();
                text.append("s" + station + "," + time + "," + a + "," + b + ","
                        + (5 + 2 * before - b + 1e-3 * random.nextGaussian()) + "\n");
                before = a;
            }
        }
        Files.writeString(folder.resolve("data.csv"), text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"irf", "arx"})
    void theSharesAreEachInputsPartOfTheSimulation(String command) throws IOException {
        write(1, 300);
        JsonNode station = details(command, "--block-rows 70").path("0");
        JsonNode record = station.at("/record/columns");
        JsonNode a = station.at("/input a/columns");
        JsonNode b = station.at("/input b/columns");
        for (int row = 60; row < 300; row++) {
            assertThat(record.get(2).get(row).asDouble())
                    .isCloseTo(record.get(1).get(row).asDouble(), within(0.01));
            assertThat(change(a.get(2), row)).isCloseTo(2 * change(a.get(1), row - 1), within(0.01));
            assertThat(change(b.get(2), row)).isCloseTo(-change(b.get(1), row), within(0.01));
        }
        assertThat(change(a.get(2), 100)).isNotZero();
        assertThat(folder.resolve("out/predictions.csv")).doesNotExist();
    }

    private static double change(JsonNode column, int row) {
        return column.get(row).asDouble() - column.get(row - 1).asDouble();
    }

    @Test
    void inALargeNetworkEveryPlottedStationHasItsRecord() throws IOException {
        write(Excerpts.MOST_SKETCHED + 1, 30);
        assertThat(details("irf", "--ar-order 0"))
                .hasSize(Reports.PLOTTED)
                .allSatisfy(station ->
                        assertThat(station.at("/record/total").asInt()).isEqualTo(30));
    }
}

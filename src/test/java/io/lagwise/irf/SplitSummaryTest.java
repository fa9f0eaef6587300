package io.lagwise.irf;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The summary of a split fit is in words that its owner would use. */
class SplitSummaryTest {
    @TempDir
    Path folder;

    /** Rain that falls a day after wet ground gives three times the flow. */
    private String summary(String split) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("date,rain,wetness,flow\n");
        double runoff = 0;
        double wetness = 0;
        for (int day = 0; day < 600; day++) {
            double rain = random.nextDouble();
            double flow = runoff + 0.05 * random.nextGaussian();
            runoff = rain * (wetness < 0.5 ? 1 : 3);
            wetness = random.nextDouble();
            text.append(LocalDate.of(2020, 1, 1).plusDays(day) + "," + rain + "," + wetness + "," + flow + "\n");
        }
        Path out = folder.resolve("out");
        Call.on(
                        "irf",
                        Files.writeString(folder.resolve("data.csv"), text),
                        out,
                        "--x rain --y flow --lags 0..4 --split " + split)
                .succeeded();
        return Csv.read(out, "stations").texts("summary").get(0);
    }

    @Test
    void itOpensWithTheClassThatRespondsMost() throws IOException {
        assertThat(summary("wetness@1=0.5"))
                .startsWith("flow responds most sharply to rain when wetness 1 day earlier is 0.5 or more; "
                        + "when wetness 1 day earlier is below 0.5, flow peaks 1 day after rain");
    }

    @Test
    void classesThatAgreeAreNotRankedAndTimesAreDates() throws IOException {
        assertThat(summary("elapsed=300")).startsWith("before 2020-10-27, flow peaks 1 day after rain");
    }
}

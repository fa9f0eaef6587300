package io.lagwise.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Call;
import io.lagwise.testing.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands that run again into one folder. */
class RerunTest {
    private static final String IRF = "--x x --y y --lags 5 --no-report";

    @TempDir
    Path folder;

    private Path simulate(Path out, String format) {
        Call.of("simulate", "gamma", "--rows", 200, "--format", format, "--out", out)
                .succeeded();
        return out.resolve("data." + format);
    }

    @Test
    void staleTablesGoAndOtherFilesStay() throws IOException {
        Path data = simulate(folder.resolve("in"), "csv");
        Path out = folder.resolve("night 2026-01-01T02:00");
        Call.on("irf", data, out, "--x x --y y --lags 5 --predictions --format parquet")
                .succeeded();
        assertThat(Folders.names(out)).contains("predictions.parquet", "report.html");
        Files.writeString(out.resolve("mine.csv"), "mine");
        Call.on("irf", data, out, IRF).succeeded();
        assertThat(Folders.names(out))
                .containsExactly(
                        "_SUCCESS",
                        "irf.csv",
                        "irf_summary.csv",
                        "mine.csv",
                        "noise_model.csv",
                        "run.json",
                        "stations.csv");

        SortedMap<String, String> good = Folders.content(out);
        Call failed = Call.on("irf", data, out, "--x x --y y --lags 190");
        assertThat(failed.exit()).isEqualTo(1);
        assertThat(failed.out()).contains("unchanged", ResultFolder.FAILED);
        assertThat(Folders.visible(out)).isEqualTo(good);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "parquet"})
    void aRunKeepsItsOwnInputUnderAnyName(String format) throws IOException {
        Path out = folder.resolve("out");
        Path data = simulate(out, format);
        Path link = Files.createSymbolicLink(folder.resolve("link"), out);
        for (Path name : List.of(data, link.resolve("dat*"))) {
            Call.on("irf", name, out, IRF).succeeded();
            assertThat(Folders.names(out)).contains("data." + format, "truth." + format, "irf.csv");
        }
        simulate(out, format);
        assertThat(Folders.names(out)).doesNotContain("irf.csv");
    }

    @Test
    void anInputThatAResultWouldReplaceIsRefused() throws IOException {
        Path data = Files.copy(simulate(folder.resolve("in"), "csv"), folder.resolve("stations.csv"));
        Call.on("irf", data, folder, IRF).refused("stations.csv is an input of this run");
        Call.on("irf", data, data, IRF).refused("is a file");
        Call.on("irf", data, data.resolve("below"), IRF).refused("--out: cannot write");
        assertThat(data).hasSameBinaryContentAs(folder.resolve("in/data.csv"));
    }
}

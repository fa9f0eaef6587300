package io.lagwise.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.FaultyStorage;
import io.lagwise.testing.Folders;
import io.lagwise.testing.SparkHome;
import io.lagwise.testing.Stall;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The faults of {@link DriverFaultsIT}, on the local engine. */
class LocalFaultsIT {
    @TempDir
    Path work;

    private Path out;
    private Path signal;
    private SortedMap<String, String> lastNight;

    private Call run(Path folder, String lags) {
        return Call.on("irf", SparkHome.CATCHMENTS, folder, "--x rain --y flow --engine local --lags " + lags);
    }

    @BeforeEach
    void runLastNight() throws IOException {
        out = work.resolve("out");
        signal = work.resolve("signal");
        run(out, "0..5 --predictions").succeeded();
        run(work.resolve("tonight"), "0..24").succeeded();
        for (Path folder : List.of(out, work.resolve("tonight"))) {
            Files.writeString(folder.resolve("notes.txt"), "mine");
        }
        lastNight = Folders.content(out);
    }

    private Child stalled(String where) throws IOException {
        Child child = Child.start(
                work,
                Map.of(),
                Child.java(),
                "-Dfaulty.stall=" + where,
                "-Dfaulty.signal=" + signal,
                "-cp",
                System.getProperty("java.class.path"),
                FaultyStorage.class.getName(),
                SparkHome.CATCHMENTS,
                out,
                "0..24");
        Stall.await(child, signal);
        return child;
    }

    private void assertNextRunIsClean() throws IOException {
        assertThat(run(out, "0..24").succeeded().err()).doesNotContain("Waiting");
        Folders.assertSameTables(out, work.resolve("tonight"));
        assertThat(Folders.names(out)).isEqualTo(Folders.names(work.resolve("tonight")));
    }

    @Test
    void killedWhileItComputes() throws IOException {
        try (Child driver = stalled("computing")) {
            run(out, "0..24").refused("another run is writing");
            Call.on("irf", SparkHome.CATCHMENTS, out, "--x rain --y flow --engine spark")
                    .refused("another run is writing");
            driver.kill();
        }
        assertThat(Folders.visible(out)).isEqualTo(lastNight);
        assertThat(Folders.content(out)).as("what the killed run left").isNotEqualTo(lastNight);
        assertNextRunIsClean();
    }

    @Test
    void toldToEndWhileItComputes() throws IOException {
        try (Child driver = stalled("computing")) {
            driver.terminate();
            assertThat(driver.finish().exit()).isNotZero();
        }
        assertThat(Folders.content(out)).isEqualTo(lastNight);
    }

    @Test
    void killedWhileItPublishes() throws IOException {
        try (Child driver = stalled("noise_model.csv")) {
            driver.kill();
        }
        assertThat(Folders.names(out)).contains("irf.csv").doesNotContain("noise_model.csv", "run.json", "_SUCCESS");
        assertThat(run(out, "3000 --no-report").exit()).isEqualTo(1);
        assertThat(Folders.visible(out)).isEqualTo(lastNight);
        assertNextRunIsClean();
    }

    /** A limit on the size of files makes the system refuse a write in mid-file, as a full disk does. */
    @Test
    void theDiskIsFull() throws IOException {
        Call call = Child.run(
                work,
                Map.of("LC_ALL", "C"),
                "bash",
                "-c",
                "ulimit -f 8; exec \"$@\"",
                "-",
                Child.java(),
                "-XX:-UsePerfData",
                "-jar",
                SparkHome.JAR,
                "irf",
                SparkHome.CATCHMENTS,
                "--x",
                "rain",
                "--y",
                "flow",
                "--out",
                out);
        assertThat(call.exit()).isEqualTo(1);
        assertThat(call.err()).contains("irf.csv", "File too large").doesNotContain("\tat ");
        assertThat(Folders.content(out)).isEqualTo(lastNight);
        assertNextRunIsClean();
    }
}

package io.lagwise.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.FaultyFileSystem;
import io.lagwise.testing.Folders;
import io.lagwise.testing.SparkHome;
import io.lagwise.testing.Stall;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A driver that is killed or cannot write, on a folder that holds last night's results and a user's notes. */
class DriverFaultsIT {
    private static final List<Object> TONIGHT =
            List.of("irf", SparkHome.CATCHMENTS, "--x", "rain", "--y", "flow", "--lags", "0..24");

    @TempDir
    static Path shared;

    @TempDir
    Path work;

    private Path out;
    private Path signal;
    private SortedMap<String, String> lastNight;

    @BeforeAll
    static void runUndisturbed() throws IOException {
        Call.on(
                        "irf",
                        SparkHome.CATCHMENTS,
                        shared.resolve("last-night"),
                        "--x rain --y flow --lags 0..5 --predictions")
                .succeeded();
        Call.of(Child.flatten(TONIGHT, "--out", shared.resolve("tonight")).toArray())
                .succeeded();
        for (String night : List.of("last-night", "tonight")) {
            Files.writeString(shared.resolve(night).resolve("notes.txt"), "mine");
        }
    }

    @BeforeEach
    void copyLastNight() throws IOException {
        out = Folders.copy(shared.resolve("last-night"), work.resolve("out"));
        signal = work.resolve("signal");
        lastNight = Folders.content(out);
    }

    private Child submit(List<String> sparkOptions, String scheme) throws IOException {
        return SparkHome.of(4).submit(work, "local[2]", sparkOptions, TONIGHT, "--out", scheme + out);
    }

    private Child submitOnFaultyDisk(String fault) throws IOException {
        return submit(
                List.of(
                        "--conf", "spark.hadoop.fs.faulty.impl=" + FaultyFileSystem.class.getName(),
                        "--conf", "spark.hadoop.faulty.signal=" + signal,
                        "--conf", "spark.hadoop." + fault),
                "faulty://");
    }

    private void assertNextRunIsClean() throws IOException {
        try (Child next = submit(List.of(), "")) {
            assertThat(next.finish().succeeded().err()).doesNotContain("Waiting");
        }
        Folders.assertSameTables(out, shared.resolve("tonight"));
        assertThat(Folders.names(out)).isEqualTo(Folders.names(shared.resolve("tonight")));
    }

    @Test
    void killedWhileItComputes() throws IOException {
        try (Child driver = submit(Stall.arguments(2, signal), "")) {
            Stall.await(driver, signal);
            Call.of(Child.flatten(TONIGHT, "--out", out).toArray()).refused("another run is writing");
            driver.kill();
        }
        assertThat(Folders.visible(out)).isEqualTo(lastNight);
        assertThat(Folders.content(out)).as("what the killed run left").isNotEqualTo(lastNight);
        assertNextRunIsClean();
    }

    @Test
    void toldToEndWhileItComputes() throws IOException {
        try (Child driver = submit(Stall.arguments(2, signal), "")) {
            Stall.await(driver, signal);
            driver.terminate();
            assertThat(driver.finish().exit()).isNotZero();
        }
        assertThat(Folders.content(out)).isEqualTo(lastNight);
    }

    @Test
    void killedWhileItPublishes() throws IOException {
        try (Child driver = submitOnFaultyDisk("faulty.stall=noise_model.csv")) {
            Stall.await(driver, signal);
            driver.kill();
        }
        assertThat(Folders.names(out)).contains("irf.csv").doesNotContain("noise_model.csv", "run.json", "_SUCCESS");

        // A run in which every station fails restores last night's results, and leaves them in place.
        assertThat(Call.on("irf", SparkHome.CATCHMENTS, out, "--x rain --y flow --lags 3000 --no-report")
                        .exit())
                .isEqualTo(1);
        assertThat(Folders.visible(out)).isEqualTo(lastNight);
        assertNextRunIsClean();
    }

    @Test
    void theDiskIsFull() throws IOException {
        try (Child driver = submitOnFaultyDisk("faulty.full=irf.csv")) {
            Call call = driver.finish();
            assertThat(call.exit()).isEqualTo(1);
            assertThat(call.err()).contains("No space left on device").doesNotContain("\tat ");
        }
        assertThat(Folders.content(out)).isEqualTo(lastNight);
        assertNextRunIsClean();
    }
}

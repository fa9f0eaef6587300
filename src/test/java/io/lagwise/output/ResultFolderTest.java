package io.lagwise.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagwise.engine.local.LocalStorage;
import io.lagwise.engine.spark.HadoopStorage;
import io.lagwise.fault.UsageException;
import io.lagwise.storage.Storage;
import io.lagwise.testing.FaultyFileSystem;
import io.lagwise.testing.FaultyStorage;
import io.lagwise.testing.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@org.junit.jupiter.params.ParameterizedClass
@ValueSource(strings = {"local", "spark"})
class ResultFolderTest {
    private static final List<String> EARLIER = List.of("stations.csv", "stale.csv", "gone/irf.csv", "gone/run.json");
    private static final List<String> FRESH = List.of("stations.csv", "irf.csv", "added/irf.csv", "added/run.json");
    private static final Storage HADOOP = hadoop();

    private static Storage hadoop() {
        Configuration settings = new Configuration();
        settings.set("fs.faulty.impl", FaultyFileSystem.class.getName());
        return new HadoopStorage(settings);
    }

    @org.junit.jupiter.params.Parameter
    String engine;

    @TempDir
    Path folder;

    @AfterEach
    void mendTheFileSystem() {
        FaultyFileSystem.guard = () -> {};
        FaultyFileSystem.copies = false;
    }

    private ResultFolder open(Path out) throws IOException {
        return engine.equals("local")
                ? ResultFolder.open(out.toString(), new FaultyStorage(new LocalStorage()), notice -> {})
                : ResultFolder.open("faulty://" + out, HADOOP, notice -> {});
    }

    private boolean run(Path out, List<String> files, String text, boolean succeeded) throws IOException {
        try (ResultFolder results = open(out)) {
            results.expect(files);
            for (String file : files) {
                results.write(file, text);
            }
            return results.publish(new Manifest(text, Map.of()).put("created", "then"), succeeded);
        }
    }

    private Path withEarlierResults(String name) throws IOException {
        Path out = folder.resolve(name);
        run(out, EARLIER, "earlier", true);
        Files.writeString(out.resolve("notes.txt"), "mine");
        return out;
    }

    /** Lets so many changes through, and then fails one, or all as if the process were dead. Tells whether it struck. */
    private static boolean cutShort(int changes, boolean dead, Path out, FaultyFileSystem.Guard work)
            throws IOException {
        AtomicInteger left = new AtomicInteger(changes);
        Thread own = Thread.currentThread();
        FaultyFileSystem.guard = () -> {
            if (Thread.currentThread() != own || (left.getAndDecrement() <= 0 && (dead || left.get() == -1))) {
                throw new IOException("cut short");
            }
        };
        try {
            work.before();
        } catch (IOException | UsageException e) {
            assertThat(e).hasMessageContaining("cut short");
        }
        FaultyFileSystem.guard = () -> {};
        ageClaims(out);
        return left.get() < 0;
    }

    private static void ageClaims(Path out) throws IOException {
        for (String name : Folders.names(out)) {
            if (name.endsWith(".lock")) {
                Files.setLastModifiedTime(out.resolve(name), java.nio.file.attribute.FileTime.fromMillis(1000));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDeathAtAnyStepLeavesOneWholeResult(boolean renamesCopy) throws IOException {
        org.junit.jupiter.api.Assumptions.assumeFalse(
                renamesCopy && engine.equals("local"), "local renames never copy");
        Path model = withEarlierResults("model");
        SortedMap<String, String> earlier = Folders.content(model);
        run(model, FRESH, "fresh", true);
        SortedMap<String, String> fresh = Folders.content(model);
        assertThat(Folders.names(model))
                .containsExactly("_SUCCESS", "added", "irf.csv", "notes.txt", "run.json", "stations.csv");

        int halfway = 0;
        for (int step = 0; ; step++) {
            Path out = withEarlierResults("step" + step);
            FaultyFileSystem.copies = renamesCopy;
            if (!cutShort(step, true, out, () -> run(out, FRESH, "fresh", true))) {
                break;
            }
            SortedMap<String, String> left = Folders.visible(out);
            if (left.containsKey("_SUCCESS")) {
                assertThat(left).isIn(earlier, fresh);
            } else {
                halfway++;
            }
            // The runs that follow die too, each a step later in its recovery, until one gets through.
            for (int next = 0; cutShort(next, true, out, () -> open(out).close()); next++) {
                assertThat(!Files.exists(out.resolve("_SUCCESS"))
                                || List.of(earlier, fresh).contains(Folders.visible(out)))
                        .isTrue();
            }
            assertThat(Folders.content(out)).isEqualTo(left.equals(fresh) ? fresh : earlier);
        }
        assertThat(halfway).isGreaterThan(EARLIER.size() + FRESH.size());
    }

    @Test
    void aWriteThatFailsAtAnyStepIsUndoneAtOnce() throws IOException {
        for (int step = 0; ; step++) {
            Path out = withEarlierResults("step" + step);
            SortedMap<String, String> earlier = Folders.content(out);
            if (!cutShort(step, false, out, () -> run(out, FRESH, "fresh", true))) {
                assertThat(step).isGreaterThan(15);
                return;
            }
            assertThat(out.resolve("_SUCCESS")).exists();
            if (Files.exists(out.resolve("irf.csv"))) {
                assertThat(Folders.visible(out))
                        .containsKeys(FRESH.toArray(String[]::new))
                        .doesNotContainValue("earlier");
            } else {
                assertThat(Folders.visible(out)).isEqualTo(earlier);
            }
        }
    }

    @Test
    void failedStationsDoNotCostGoodResults() throws IOException {
        Path out = withEarlierResults("out");
        SortedMap<String, String> earlier = Folders.content(out);
        assertThat(run(out, FRESH, "failed", false)).isFalse();
        assertThat(Folders.visible(out)).isEqualTo(earlier);
        assertThat(out.resolve(ResultFolder.FAILED).resolve("stations.csv")).hasContent("failed");
        run(out, FRESH, "fresh", true);
        assertThat(out.resolve(ResultFolder.FAILED)).doesNotExist();

        assertThat(run(folder.resolve("first"), FRESH, "failed", false)).isTrue();
        assertThat(Folders.names(folder.resolve("first")))
                .containsExactly("added", "irf.csv", "run.json", "stations.csv");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stations.csv", "run.json", "_SUCCESS", "added"})
    void aUsersFileInTheWayIsRefused(String name) throws IOException {
        Files.writeString(folder.resolve(name), "mine");
        assertThatThrownBy(() -> run(folder, FRESH, "fresh", true))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(name + " is in the way");
        assertThat(Folders.content(folder)).isEqualTo(Map.of(name, "mine"));
    }

    @Test
    void aUsersFileInAParquetTableOrAnAnalysisSurvives() throws IOException {
        Path out = withEarlierResults("out");
        Files.writeString(out.resolve("gone/notes.txt"), "mine");
        Files.delete(out.resolve("stale.csv"));
        Path inTable = Files.writeString(
                Files.createDirectory(out.resolve("stale.csv")).resolve("notes.txt"), "mine");
        assertThatThrownBy(() -> run(out, FRESH, "fresh", true)).hasMessageContaining("notes.txt is in the way");
        Files.delete(inTable);
        run(out, FRESH, "fresh", true);
        assertThat(Folders.names(out.resolve("gone"))).containsExactly("notes.txt");
    }

    @Test
    void anEditedListOfFilesReachesNothingOutsideTheFolder() throws IOException {
        Path out = withEarlierResults("out");
        Path outside = Files.writeString(folder.resolve("outside.csv"), "mine");
        Path manifest = out.resolve("run.json");
        String listed = "\"../outside.csv\", \"" + outside + "\", \"\", \".\", \"stale.csv\"";
        Files.writeString(manifest, Files.readString(manifest).replace("\"stale.csv\"", listed));
        run(out, FRESH, "fresh", true);
        assertThat(outside).hasContent("mine");
        assertThat(out.resolve("notes.txt")).hasContent("mine");
    }

    @Test
    void resultsOfALaterFormatAreLeftAlone() throws IOException {
        Path manifest = withEarlierResults("out").resolve("run.json");
        Files.writeString(
                manifest, Files.readString(manifest).replace("\"format_version\" : 1", "\"format_version\" : 2"));
        assertThatThrownBy(() -> run(manifest.getParent(), FRESH, "fresh", true))
                .hasMessageContaining("format version 2");
    }

    @Test
    void aSecondRunIsRefusedWhileTheFirstLives() throws IOException {
        try (ResultFolder first = open(folder)) {
            first.write("irf.csv", "first");
            assertThatThrownBy(() -> open(folder))
                    .isInstanceOf(UsageException.class)
                    .hasMessageContaining("another run");
            first.publish(new Manifest("irf", Map.of()), true);
        }
        assertThat(folder.resolve("irf.csv")).hasContent("first");
    }

    @Test
    void runsThatStartTogetherDoNotMix() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(4);
        List<Callable<Boolean>> runs = IntStream.range(0, 4)
                .<Callable<Boolean>>mapToObj(i -> () -> {
                    try {
                        return run(folder, FRESH, "run" + i, true);
                    } catch (UsageException e) {
                        assertThat(e).hasMessageContaining("another run");
                        return false;
                    }
                })
                .toList();
        int published = 0;
        for (Future<Boolean> done : threads.invokeAll(runs)) {
            published += done.get() ? 1 : 0;
        }
        threads.shutdown();
        assertThat(published).isPositive();
        SortedMap<String, String> content = Folders.content(folder);
        assertThat(content).hasSize(FRESH.size() + 2);
        assertThat(FRESH.stream().map(content::get).distinct()).hasSize(1);
    }

    @Test
    void aRunThatLostItsClaimPublishesNothing() throws IOException {
        try (ResultFolder frozen = open(folder)) {
            frozen.write("irf.csv", "frozen");
            Thread own = Thread.currentThread();
            FaultyFileSystem.guard = () -> {
                if (Thread.currentThread() != own) {
                    throw new IOException("no renewal");
                }
            };
            ageClaims(folder);
            run(folder, FRESH, "successor", true);
            assertThatThrownBy(() -> frozen.publish(new Manifest("irf", Map.of()), true))
                    .hasMessageContaining("lost its claim");
        }
        assertThat(folder.resolve("irf.csv")).hasContent("successor");
    }
}

package io.lagwise.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Call;
import io.lagwise.testing.FaultyFileSystem;
import io.lagwise.testing.Folders;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.TimeZone;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParquetResultsTest {
    @TempDir
    Path folder;

    private void inspect(String first, Object out) throws IOException {
        Path data = Files.writeString(
                folder.resolve("data.csv"), "time,level\n%1$s-01-01,1\n%1$s-01-02,3\n%1$s-01-03,2\n".formatted(first));
        Call.of("inspect", data, "--format", "parquet", "--no-report", "--out", out)
                .succeeded();
    }

    @Test
    void oldTimesStayWhatTheyAreInAnyZone() throws IOException {
        TimeZone own = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
        try {
            for (String year : List.of("1850", "1500")) {
                inspect(year, folder.resolve(year));
                assertThat(SharedSpark.session()
                                .read()
                                .parquet(folder.resolve(year + "/stations.parquet")
                                        .toString())
                                .selectExpr("unix_seconds(first)")
                                .first()
                                .getLong(0))
                        .isEqualTo(Instant.parse(year + "-01-01T00:00:00Z").getEpochSecond());
            }
        } finally {
            TimeZone.setDefault(own);
        }
    }

    @Test
    void summaryFilesDoNotBlockTheNextRun() throws IOException {
        SparkSession spark = SharedSpark.session();
        spark.conf().set("parquet.summary.metadata.level", "ALL");
        try {
            inspect("2020", folder.resolve("out"));
            assertThat(folder.resolve("out/stations.parquet/_metadata")).exists();
            inspect("2020", folder.resolve("out"));
        } finally {
            spark.conf().unset("parquet.summary.metadata.level");
        }
    }

    /** For tasks, the stand-in store loses what is in a folder that they rename. */
    @Test
    void noTaskCommitsByRenamingAFolderOnAnObjectStore() throws IOException {
        Configuration hadoop = SharedSpark.session().sparkContext().hadoopConfiguration();
        hadoop.set("fs.faulty.impl", FaultyFileSystem.class.getName());
        FaultyFileSystem.guard = () -> FaultyFileSystem.copies = TaskContext.get() != null;
        try {
            inspect("2020", "faulty://" + folder.resolve("out"));
        } finally {
            FaultyFileSystem.guard = () -> {};
            FaultyFileSystem.copies = false;
            hadoop.unset("fs.faulty.impl");
        }
        assertThat(SharedSpark.session()
                        .read()
                        .parquet(folder.resolve("out/stations.parquet").toString())
                        .count())
                .isEqualTo(1);
    }

    @Test
    void ofATasksAttemptsOnlyTheLastToCommitReachesTheTable() throws IOException {
        RecordingCommitter committer = null;
        TaskAttemptContext task = null;
        for (int attempt = 0; attempt < 3; attempt++) {
            task = new TaskAttemptContextImpl(
                    new Configuration(), new TaskAttemptID("job", 0, TaskType.MAP, 0, attempt));
            committer = new RecordingCommitter(new org.apache.hadoop.fs.Path(folder.toUri()), task);
            Path work = Files.createDirectories(Path.of(committer.getWorkPath().toUri()));
            Files.writeString(work.resolve("part-" + attempt), "rows");
            if (attempt < 2) {
                committer.commitTask(task);
            }
        }
        committer.commitJob(task);
        assertThat(Folders.names(folder))
                .filteredOn(name -> !name.endsWith(".crc"))
                .containsExactly("_SUCCESS", "part-1");
    }
}

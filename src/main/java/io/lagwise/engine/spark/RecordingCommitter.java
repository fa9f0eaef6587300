package io.lagwise.engine.spark;

import io.lagwise.storage.Entry;
import io.lagwise.storage.Places;
import io.lagwise.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.parquet.hadoop.ParquetOutputCommitter;

/**
 * Commits Parquet on an object store, where renaming a folder copies its files one by one and can stop halfway. A task
 * commits by writing one small record, which names the files of its attempt; a store shows that whole or not at all,
 * and a later attempt replaces it. The driver then moves the recorded files, and no others, into the table, which is
 * still out of sight. Public for Spark, which makes it by name.
 */
public final class RecordingCommitter extends ParquetOutputCommitter {
    private final URI table;
    private final URI records;

    public RecordingCommitter(Path output, TaskAttemptContext context) throws IOException {
        super(output, context);
        table = output.toUri();
        records = Places.child(table, PENDING_DIR_NAME + "/committed");
    }

    @Override
    public void commitTask(TaskAttemptContext task) throws IOException {
        Storage storage = new HadoopStorage(task.getConfiguration());
        List<String> files = storage.list(getTaskAttemptPath(task).toUri()).stream()
                .map(file -> file.uri().getPath())
                .toList();
        storage.write(
                Places.child(records, task.getTaskAttemptID().getTaskID().toString()),
                out -> out.write(String.join("\n", files).getBytes(StandardCharsets.UTF_8)));
    }

    @Override
    public void commitJob(JobContext job) throws IOException {
        Storage storage = new HadoopStorage(job.getConfiguration());
        for (Entry record : storage.list(records)) {
            try (InputStream in = storage.open(record.uri(), 0)) {
                for (String path : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .toList()) {
                    URI file = Places.withPath(table, path);
                    storage.rename(file, Places.child(table, Places.name(file)));
                }
            }
        }
        // It finds no task of its own kind to move, and clears what the other attempts left.
        super.commitJob(job);
    }
}

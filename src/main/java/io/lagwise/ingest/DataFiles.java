package io.lagwise.ingest;

import io.lagwise.fault.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** Opens the files, folders and globs that a user names, as one source. */
public final class DataFiles {
    private DataFiles() {}

    /** Looks at the files, and starts Spark only if their format needs it for that. */
    public static Source open(
            List<String> locations, ReadOptions options, Configuration hadoop, Supplier<SparkSession> spark) {
        try {
            List<FileStatus> files = new ArrayList<>();
            for (String location : locations) {
                Path path = new Path(location);
                FileSystem system = path.getFileSystem(hadoop);
                FileStatus[] matches = system.globStatus(path);
                int before = files.size();
                for (FileStatus match : matches == null ? new FileStatus[0] : matches) {
                    collect(system, match, files);
                }
                if (files.size() == before) {
                    throw new UsageException("there is no file at " + location);
                }
            }
            if (files.get(0).getPath().getName().endsWith(".parquet")) {
                return new FrameSource(
                        spark.get().read().parquet(locations.toArray(String[]::new)), locations.get(0), options);
            }
            return new CsvSource(files, options, hadoop, spark);
        } catch (IOException e) {
            throw new UsageException("cannot read " + String.join(", ", locations) + ": " + e.getMessage());
        }
    }

    private static void collect(FileSystem system, FileStatus entry, List<FileStatus> files) throws IOException {
        if (entry.isFile()) {
            files.add(entry);
            return;
        }
        FileStatus[] children =
                system.listStatus(entry.getPath(), path -> !path.getName().matches("[._].*"));
        Arrays.sort(children);
        for (FileStatus child : children) {
            collect(system, child, files);
        }
    }
}

package io.lagwise.ingest;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.HashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Hadoop's file systems, in a form that can be sent to executors. */
final class Storage implements Serializable {
    private static final long serialVersionUID = 1;

    private final HashMap<String, String> settings = new HashMap<>();
    private transient @Nullable Configuration configuration;

    Storage(Configuration hadoop) {
        hadoop.forEach(setting -> settings.put(setting.getKey(), setting.getValue()));
        configuration = hadoop;
    }

    private synchronized Configuration configuration() {
        if (configuration == null) {
            configuration = new Configuration(false);
            settings.forEach(configuration::set);
        }
        return configuration;
    }

    /** Local files are read without Hadoop's checksum files, which go stale when a file is edited. */
    FileSystem system(Path path) throws IOException {
        FileSystem system = path.getFileSystem(configuration());
        return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
    }

    InputStream open(java.net.URI file, long offset) throws IOException {
        Path path = new Path(file);
        FSDataInputStream in = system(path).open(path);
        try {
            if (offset > 0) {
                in.seek(offset);
            }
            return in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }
}

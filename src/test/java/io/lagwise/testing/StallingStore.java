package io.lagwise.testing;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ReflectionUtils;

/** Hadoop's S3 connector, which stands still halfway through moving the Parquet table {@code faulty.stall} into view. */
public final class StallingStore extends FilterFileSystem {
    @Override
    public void initialize(URI name, Configuration settings) throws IOException {
        fs = (FileSystem) ReflectionUtils.newInstance(
                settings.getClassByNameOrNull("org.apache.hadoop.fs.s3a.S3AFileSystem"), null);
        fs.initialize(name, settings);
        super.initialize(name, settings);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        if (from.toString().contains("/new/") && from.getName().equals(getConf().get("faulty.stall"))) {
            Path part = globStatus(new Path(from, "part-*"))[0].getPath();
            if (!mkdirs(to) || !super.rename(part, new Path(to, part.getName()))) {
                throw new IOException("cannot move " + part);
            }
            Stall.signalAndWait(getConf().get("faulty.signal"));
        }
        return super.rename(from, to);
    }
}

package io.lagwise.testing;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * Local files under the scheme {@code faulty}, with faults on demand. In another process they are set by Hadoop's
 * settings: {@code faulty.full} names a file in the middle of which the disk is full, and {@code faulty.stall} one at
 * whose publication the process creates the file {@code faulty.signal} and stands still.
 */
public final class FaultyFileSystem extends RawLocalFileSystem {
    /** Sees each change before it is made, and may throw. */
    public static volatile Guard guard = () -> {};

    /** Whether a rename is a copy and a delete, as on an object store. */
    public static volatile boolean copies;

    @Override
    protected void checkPath(Path path) {
        // Any host and login will do.
    }

    @Override
    public URI getUri() {
        return URI.create("faulty:///");
    }

    @Override
    public String getScheme() {
        return "faulty";
    }

    @Override
    public void setPermission(Path path, FsPermission permission) {
        // Hadoop would start chmod for each file, which makes thousands of small writes slow.
    }

    @Override
    public FSDataOutputStream create(
            Path path, boolean overwrite, int buffer, short replication, long block, Progressable progress)
            throws IOException {
        guard.before();
        FSDataOutputStream out = super.create(path, overwrite, buffer, replication, block, progress);
        if (!path.getName().equals(getConf().get("faulty.full"))) {
            return out;
        }
        return new FSDataOutputStream(
                new FilterOutputStream(out) {
                    private int room = 500;

                    @Override
                    public void write(int value) throws IOException {
                        if (room-- <= 0) {
                            throw new IOException("No space left on device");
                        }
                        super.write(value);
                    }
                },
                null);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        guard.before();
        if (from.getParent().getName().equals("new")
                && from.getName().equals(getConf().get("faulty.stall"))) {
            Stall.signalAndWait(getConf().get("faulty.signal"));
        }
        if (!copies) {
            return super.rename(from, to);
        }
        Files.copy(pathToFile(from).toPath(), pathToFile(to).toPath());
        return delete(from, true);
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
        guard.before();
        return super.delete(path, recursive);
    }

    /** A test's say in each change. */
    public interface Guard {
        void before() throws IOException;
    }
}

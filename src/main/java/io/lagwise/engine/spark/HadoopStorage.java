package io.lagwise.engine.spark;

import io.lagwise.storage.Entry;
import io.lagwise.storage.Places;
import io.lagwise.storage.Storage;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.util.ShutdownHookManager;
import org.jspecify.annotations.Nullable;

/** Hadoop's file systems. Where Hadoop answers a failure with false or an error, this throws. */
public final class HadoopStorage implements Storage {
    private static final long serialVersionUID = 1;

    private final HashMap<String, String> settings = new HashMap<>();
    private transient @Nullable Configuration configuration;

    /** Its own file systems, by scheme and authority; null where it takes those of Hadoop's cache, as its copies do. */
    private transient @Nullable Map<String, FileSystem> own;

    public HadoopStorage(Configuration hadoop) {
        hadoop.forEach(setting -> settings.put(setting.getKey(), setting.getValue()));
        configuration = hadoop;
    }

    /**
     * Stays out of Hadoop's cache, which gives the first file system made for a host to all who ask later, whatever
     * their settings. It must be closed.
     */
    static HadoopStorage unshared(Configuration hadoop) {
        HadoopStorage storage = new HadoopStorage(hadoop);
        storage.own = new HashMap<>();
        return storage;
    }

    private synchronized FileSystem connected(Path path) throws IOException {
        if (own == null) {
            return path.getFileSystem(configuration());
        }
        String host = path.toUri().getScheme() + "://" + path.toUri().getAuthority();
        FileSystem system = own.get(host);
        if (system == null) {
            system = FileSystem.newInstance(path.toUri(), configuration());
            own.put(host, system);
        }
        return system;
    }

    /** Closes the file systems that are its own. */
    synchronized void close() {
        if (own != null) {
            own.values().forEach(IOUtils::closeStream);
            own = null;
        }
    }

    synchronized Configuration configuration() {
        if (configuration == null) {
            configuration = new Configuration(false);
            settings.forEach(configuration::set);
        }
        return configuration;
    }

    /** Local files go without Hadoop's checksum files, which go stale when a file is edited. */
    private FileSystem system(Path path) throws IOException {
        FileSystem system = connected(path);
        return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
    }

    @Override
    public URI resolve(String location) throws IOException {
        // Hadoop would take all before the colon of "log 12:30.csv" for a scheme.
        Path path = Places.hasScheme(location)
                ? new Path(location)
                : new Path(null, null, location.startsWith("/") ? location : "./" + location);
        URI place = system(path).makeQualified(path).toUri();
        return Places.withPath(place, place.getPath().replaceFirst("/*$", "").replaceFirst("^$", "/"));
    }

    @Override
    public Optional<Entry> status(URI place) throws IOException {
        Path path = new Path(place);
        try {
            return Optional.of(entry(place, system(path).getFileStatus(path)));
        } catch (FileNotFoundException e) {
            return Optional.empty();
        }
    }

    private static Entry entry(URI place, FileStatus status) {
        return new Entry(place, status.isDirectory(), status.getLen(), status.getModificationTime());
    }

    @Override
    public List<Entry> list(URI folder) throws IOException {
        Path path = new Path(folder);
        try {
            // The listing of a file is that file.
            return Stream.of(system(path).listStatus(path))
                    .filter(status -> status.getPath().depth() > path.depth())
                    .map(status -> entry(Places.child(folder, status.getPath().getName()), status))
                    .sorted(Comparator.comparing(Entry::name))
                    .toList();
        } catch (FileNotFoundException e) {
            return List.of();
        }
    }

    @Override
    public InputStream open(URI file, long offset) throws IOException {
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

    @Override
    public void write(URI file, Content content) throws IOException {
        Path path = new Path(file);
        try (FSDataOutputStream out = system(path).create(path)) {
            content.writeTo(out);
            if (out.getPos() > 0 && out.hasCapability("hsync")) {
                out.hsync();
            }
        } catch (FSError e) {
            throw new IOException(
                    "cannot write " + path + ": "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        }
    }

    @Override
    public void rename(URI from, URI to) throws IOException {
        Path target = new Path(to);
        FileSystem system = system(target);
        if (!system.mkdirs(target.getParent()) || !system.rename(new Path(from), target)) {
            throw new IOException("cannot move " + Places.text(from) + " to " + target);
        }
    }

    @Override
    public void delete(URI place, boolean recursive) throws IOException {
        Path path = new Path(place);
        if (!system(path).delete(path, recursive) && status(place).isPresent()) {
            throw new IOException("cannot delete " + path);
        }
    }

    @Override
    public Runnable onShutdown(Runnable action) {
        ShutdownHookManager hooks = ShutdownHookManager.get();
        // After Spark has stopped, and before Hadoop closes its file systems.
        hooks.addShutdownHook(action, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
        return () -> {
            if (!hooks.isShutdownInProgress()) {
                hooks.removeShutdownHook(action);
            }
        };
    }
}

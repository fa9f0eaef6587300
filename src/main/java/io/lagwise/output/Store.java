package io.lagwise.output;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** A folder on one of Hadoop's file systems. Where Hadoop answers a failure with false or an error, this throws. */
record Store(FileSystem system, Path folder) {
    /** Local folders get no checksum files. A colon makes a URI only if a slash follows it. */
    static Store of(String location, Configuration hadoop) throws IOException {
        Path path = location.matches("(?s)[^/]*:(?!/).*") ? new Path(null, null, "./" + location) : new Path(location);
        FileSystem found = path.getFileSystem(hadoop);
        FileSystem system = found instanceof LocalFileSystem local ? local.getRawFileSystem() : found;
        return new Store(system, system.makeQualified(path));
    }

    Store child(String name) {
        return new Store(system, path(name));
    }

    Path path(String name) {
        return new Path(folder, new Path(null, null, "./" + name));
    }

    boolean local() {
        return system instanceof RawLocalFileSystem;
    }

    boolean has(String name) throws IOException {
        return system.exists(path(name));
    }

    /** The folder's entries; none if there is no folder. */
    List<FileStatus> list() throws IOException {
        try {
            return List.of(system.listStatus(folder));
        } catch (FileNotFoundException e) {
            return List.of();
        }
    }

    /** What a glob matches on this file system; nothing if the path is no glob, or is elsewhere. */
    List<FileStatus> matches(Path glob) {
        try {
            FileStatus[] found = glob.toString().matches("(?s).*[*?\\[{].*") ? system.globStatus(glob) : null;
            return found == null ? List.of() : List.of(found);
        } catch (IOException | IllegalArgumentException e) {
            return List.of();
        }
    }

    byte[] read(String name) throws IOException {
        try (InputStream in = system.open(path(name))) {
            return in.readAllBytes();
        }
    }

    void write(String name, String text) throws IOException {
        write(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Writes a file, and has it on the disk before it returns. */
    void write(String name, Content content) throws IOException {
        try (FSDataOutputStream out = system.create(path(name))) {
            content.writeTo(out);
            if (out.getPos() > 0 && out.hasCapability("hsync")) {
                out.hsync();
            }
        } catch (FSError e) {
            throw new IOException(
                    "cannot write " + path(name) + ": "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        }
    }

    /** Moves an entry to another folder, where its name must be free. */
    void move(String name, Store target) throws IOException {
        rename(path(name), target.path(name));
    }

    void rename(Path from, Path to) throws IOException {
        if (!system.mkdirs(to.getParent()) || !system.rename(from, to)) {
            throw new IOException("cannot move " + from + " to " + to);
        }
    }

    /** Deletes an entry with all that it holds, if it is there. */
    void delete(String name) throws IOException {
        if (!system.delete(path(name), true) && has(name)) {
            throw new IOException("cannot delete " + path(name));
        }
    }

    void deleteIfEmpty() throws IOException {
        if (list().isEmpty()) {
            system.delete(folder, false);
        }
    }

    /** One text for all the ways to name a file, links included. */
    String identity(Path path) throws IOException {
        URI uri = path.toUri();
        if (system instanceof RawLocalFileSystem raw
                && (uri.getScheme() == null || uri.getScheme().equals("file"))) {
            return new File(raw.makeQualified(new Path(null, null, uri.getPath()))
                            .toUri()
                            .getPath())
                    .getCanonicalPath();
        }
        boolean here =
                uri.getScheme() == null || uri.getScheme().equals(folder.toUri().getScheme());
        return here ? new Path(system.getWorkingDirectory(), path).toUri().getPath() : path.toString();
    }

    /** What goes into a file. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }
}

package io.lagwise.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/** The file systems that an engine reaches. It travels to the executors. Every failure is an exception. */
public interface Storage extends Serializable {
    /** The absolute place that a user's location names. The characters of a glob stay in its path. */
    URI resolve(String location) throws IOException;

    /** Follows links. Empty if nothing is there. */
    Optional<Entry> status(URI place) throws IOException;

    /** A folder's entries by name; none if there is no folder. */
    List<Entry> list(URI folder) throws IOException;

    InputStream open(URI file, long offset) throws IOException;

    /** Writes a file and the folders above it, and has it on the disk before it returns. */
    void write(URI file, Content content) throws IOException;

    /** Moves a file or folder to a name that is free, and makes the folders above that. */
    void rename(URI from, URI to) throws IOException;

    /** Deletes a file or folder, if it is there. Unless {@code recursive}, a folder must be empty. */
    void delete(URI place, boolean recursive) throws IOException;

    /** Runs the action if the JVM is told to end, while files can still be reached. The result cancels that. */
    Runnable onShutdown(Runnable action);

    /** Whether a place is on this machine's own disks. */
    default boolean isLocal(URI place) {
        return "file".equals(place.getScheme());
    }

    /** What goes into a file. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }
}

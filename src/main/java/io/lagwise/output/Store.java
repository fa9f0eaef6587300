package io.lagwise.output;

import io.lagwise.storage.Entry;
import io.lagwise.storage.Glob;
import io.lagwise.storage.Places;
import io.lagwise.storage.Storage;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A folder, and its entries by name. */
record Store(Storage storage, URI folder) {
    Store child(String name) {
        return new Store(storage, path(name));
    }

    URI path(String name) {
        return Places.child(folder, name);
    }

    boolean has(String name) throws IOException {
        return storage.status(path(name)).isPresent();
    }

    /** The folder's entries; none if there is no folder. */
    List<Entry> list() throws IOException {
        return storage.list(folder);
    }

    byte[] read(String name) throws IOException {
        try (InputStream in = storage.open(path(name), 0)) {
            return in.readAllBytes();
        }
    }

    void write(String name, String text) throws IOException {
        storage.write(path(name), out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Moves an entry to another folder, where its name must be free. */
    void move(String name, Store target) throws IOException {
        storage.rename(path(name), target.path(name));
    }

    /** Deletes an entry with all that it holds, if it is there. */
    void delete(String name) throws IOException {
        storage.delete(path(name), true);
    }

    void deleteIfEmpty() throws IOException {
        if (list().isEmpty()) {
            storage.delete(folder, false);
        }
    }

    /** One text for all the ways to name a file, links included. */
    String identity(URI place) throws IOException {
        return storage.isLocal(place) ? new File(place.getPath()).getCanonicalPath() : place.getPath();
    }

    /** The identities of what a file, folder or glob stands for; none if it is on another kind of file system. */
    List<String> identities(String location) throws IOException {
        boolean named = Places.hasScheme(location);
        if (named && !location.startsWith(folder.getScheme() + ":")) {
            return List.of();
        }
        URI place = named
                ? Places.withPath(
                                folder,
                                location.replaceFirst("^[^:]*:(//[^/]*)?/*", "/")
                                        .replaceFirst("(?<=.)/+$", ""))
                        .normalize()
                : storage.resolve(location);
        List<String> identities = new ArrayList<>(List.of(identity(place)));
        if (Glob.isGlob(location) && storage.status(place).isEmpty()) {
            for (Entry match : Glob.matches(storage, place, name -> false)) {
                identities.add(identity(match.uri()));
            }
        }
        return identities;
    }

    @Override
    public String toString() {
        return Places.text(folder);
    }
}

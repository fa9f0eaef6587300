package io.lagwise.storage;

import java.net.URI;

/**
 * A file or folder.
 *
 * @param modified in milliseconds since 1970, by the store's own clock
 */
public record Entry(URI uri, boolean folder, long size, long modified) {
    public String name() {
        return Places.name(uri);
    }
}

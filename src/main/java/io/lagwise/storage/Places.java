package io.lagwise.storage;

import io.lagwise.fault.Secrets;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.regex.Pattern;

/** The parts of a file's URI. Names are plain text here, whatever characters they hold. */
public final class Places {
    private static final Pattern WITH_SCHEME = Pattern.compile("(?s)[a-zA-Z][\\w+.-]*:/.*");

    private Places() {}

    /** Whether a location names its file system. A colon does so only if a slash follows it. */
    public static boolean hasScheme(String location) {
        return WITH_SCHEME.matcher(location).matches();
    }

    /** Another absolute path on the same file system. */
    public static URI withPath(URI place, String path) {
        try {
            return new URI(place.getScheme(), place.getAuthority(), path, null, null);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** {@code name} may have slashes. */
    public static URI child(URI folder, String name) {
        String path = folder.getPath();
        return withPath(folder, (path.endsWith("/") ? path : path + "/") + name);
    }

    /** The root is its own parent. */
    public static URI parent(URI place) {
        return withPath(
                place, place.getPath().substring(0, Math.max(1, place.getPath().lastIndexOf('/'))));
    }

    public static String name(URI place) {
        return place.getPath().substring(place.getPath().lastIndexOf('/') + 1);
    }

    /** The URI with nothing escaped, and no password, as messages show it. */
    public static String text(URI place) {
        return Secrets.hiddenInUris(place.getScheme() + ":"
                + (place.getAuthority() == null ? "" : "//" + place.getAuthority()) + place.getPath());
    }
}

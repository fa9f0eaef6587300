package io.lagwise.output;

import io.lagwise.fault.UsageException;
import io.lagwise.storage.Entry;
import io.lagwise.storage.Json;
import io.lagwise.storage.Places;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an earlier run wrote into a folder, as its {@code run.json} lists it. Nothing else is ever replaced.
 *
 * @param files those that still exist, ending with {@code run.json} and {@code _SUCCESS}
 */
record EarlierRun(List<String> files) {
    private static final Pattern INSIDE = Pattern.compile("[^/.\\\\][^/\\\\]*(/[^/.\\\\][^/\\\\]*)?");
    private static final Pattern PART = Pattern.compile(
            "\\.?(part-.*|_SUCCESS|_(started|committed).*|_(common_)?metadata|_temporary)(\\.crc)?|\\.DS_Store");

    /** A folder whose {@code run.json} is absent or someone else's has no earlier run. */
    static EarlierRun in(Store store) throws IOException {
        Map<String, @Nullable Object> manifest = manifest(store);
        if (!manifest.containsKey("program_version") || !(manifest.get("files") instanceof List<?> names)) {
            return new EarlierRun(List.of());
        }
        if (manifest.get("format_version") instanceof Number version && version.intValue() > Manifest.FORMAT_VERSION) {
            throw new UsageException("--out: " + store + " holds results of format version " + version
                    + ", and this release knows version " + Manifest.FORMAT_VERSION + ". Choose another folder");
        }
        Set<String> listed = new LinkedHashSet<>();
        names.forEach(name -> listed.add(String.valueOf(name)));
        listed.addAll(List.of(Manifest.FILE, Swap.SUCCESS));
        List<String> files = new ArrayList<>();
        for (String name : listed) {
            if (insideFolder(name) && store.has(name)) {
                requireNoOtherFiles(store, name);
                files.add(name);
            }
        }
        return new EarlierRun(files);
    }

    private static Map<String, @Nullable Object> manifest(Store store) throws IOException {
        byte[] bytes = store.has(Manifest.FILE) ? store.read(Manifest.FILE) : new byte[0];
        try {
            return Json.readObject(bytes);
        } catch (IOException e) {
            return Map.of();
        }
    }

    /** A Parquet table is a folder, into which someone may have put more. */
    private static void requireNoOtherFiles(Store store, String name) throws IOException {
        for (Entry entry : store.child(name).list()) {
            if (!PART.matcher(entry.name()).matches()) {
                throw foreign(entry.uri());
            }
        }
    }

    static UsageException foreign(URI path) {
        return new UsageException(
                "--out: " + Places.text(path) + " is in the way, and no earlier run into this folder wrote it."
                        + " Move it, or choose another folder");
    }

    /** Whether a listed name is an entry of the folder, or of a folder in it. */
    static boolean insideFolder(String name) {
        return INSIDE.matcher(name).matches();
    }

    boolean succeeded() {
        return files.contains(Swap.SUCCESS);
    }
}

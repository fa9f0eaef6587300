package io.lagwise.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lagwise.fault.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;

/**
 * What an earlier run wrote into a folder, as its {@code run.json} lists it. Nothing else is ever replaced.
 *
 * @param files those that still exist, ending with {@code run.json} and {@code _SUCCESS}
 */
record EarlierRun(List<String> files) {
    private static final Pattern INSIDE = Pattern.compile("[^/.\\\\][^/\\\\]*(/[^/.\\\\][^/\\\\]*)?");
    private static final Pattern PART =
            Pattern.compile("\\.?(part-.*|_SUCCESS|_(started|committed).*)(\\.crc)?|\\.DS_Store");

    /** A folder whose {@code run.json} is absent or someone else's has no earlier run. */
    static EarlierRun in(Store store) throws IOException {
        JsonNode manifest = manifest(store);
        if (!manifest.has("program_version") || !manifest.path("files").isArray()) {
            return new EarlierRun(List.of());
        }
        if (manifest.path("format_version").asInt() > Manifest.FORMAT_VERSION) {
            throw new UsageException("--out: " + store.folder() + " holds results of format version "
                    + manifest.path("format_version") + ", and this release knows version " + Manifest.FORMAT_VERSION
                    + ". Choose another folder");
        }
        Set<String> listed = new LinkedHashSet<>();
        manifest.path("files").forEach(name -> listed.add(name.asText()));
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

    private static JsonNode manifest(Store store) throws IOException {
        ObjectMapper json = new ObjectMapper();
        try {
            return store.has(Manifest.FILE) ? json.readTree(store.read(Manifest.FILE)) : json.missingNode();
        } catch (JsonProcessingException e) {
            return json.missingNode();
        }
    }

    /** A Parquet table is a folder, into which someone may have put more. */
    private static void requireNoOtherFiles(Store store, String name) throws IOException {
        if (store.system().getFileStatus(store.path(name)).isDirectory()) {
            for (FileStatus entry : store.child(name).list()) {
                if (!PART.matcher(entry.getPath().getName()).matches()) {
                    throw foreign(entry.getPath().toString());
                }
            }
        }
    }

    static UsageException foreign(String path) {
        return new UsageException("--out: " + path + " is in the way, and no earlier run into this folder wrote it."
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

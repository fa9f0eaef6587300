package io.lagwise.ingest.files;

import io.lagwise.fault.Secrets;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Notes;
import io.lagwise.ingest.shape.Packer;
import io.lagwise.ingest.text.Shown;
import io.lagwise.storage.Entry;
import io.lagwise.storage.Glob;
import io.lagwise.storage.Places;
import io.lagwise.storage.Storage;
import java.io.IOException;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the files that users' locations stand for. */
public final class Listing {
    private static final Pattern HIDDEN = Pattern.compile("(?s)(?:[._][^=]*|~\\$.*|.*~|Thumbs\\.db|desktop\\.ini)");
    private static final Pattern NOT_DATA = Pattern.compile(
            "(?is)(?:readme|licen[cs]e).*|.*\\.(?:md|pdf|png|jpe?g|svg|html?|xml|docx?|py|r|ipynb|sh|ya?ml|ini|crc)");
    private static final int DEEPEST = 32;

    private final Storage storage;
    private final Notes notes;
    private final Map<URI, Found> found = new LinkedHashMap<>();

    /**
     * A file.
     *
     * @param name as messages show it
     * @param location the position of the argument that led to it
     * @param root the file or folder that the argument matched
     * @param listed whether it was found in a folder or by a glob, and not named
     */
    public record Found(URI uri, String name, long size, int location, URI root, boolean listed) {}

    private Listing(Storage storage, Notes notes) {
        this.storage = storage;
        this.notes = notes;
    }

    /** Each file once, in the order given, and within a folder by name. */
    public static List<Found> of(List<String> locations, Storage storage, Notes notes) {
        Listing listing = new Listing(storage, notes);
        for (int position = 0; position < locations.size(); position++) {
            String location = locations.get(position);
            try {
                if (location.isBlank() || listing.add(location, position) == 0) {
                    throw new UsageException(
                            "there is no file at " + (location.isBlank() ? "''" : Secrets.hiddenInUris(location)));
                }
            } catch (IOException | RuntimeException e) {
                UsageException refusal = Shown.unreadable(location, e);
                String password = location.replaceFirst("(?s)^\\w+://[^/:]*:(.+)@.*|.*", "$1");
                throw password.length() < 4
                        ? refusal
                        : new UsageException(
                                String.valueOf(refusal.getMessage()).replace(password, "***"), refusal.remedy());
            }
        }
        return List.copyOf(listing.found.values());
    }

    private int add(String location, int position) throws IOException {
        URI place = storage.resolve(location);
        Optional<Entry> named = storage.status(place);
        // A name such as "data [1].csv" means itself where it exists.
        boolean glob = named.isEmpty() && Glob.isGlob(location);
        int count = 0;
        for (Entry match : glob
                ? Glob.matches(storage, place, HIDDEN.asMatchPredicate())
                : named.stream().toList()) {
            String name = glob ? shown(match.uri(), location) : Secrets.hiddenInUris(location);
            count += collect(match, new Found(match.uri(), name, match.size(), position, match.uri(), glob), 0);
        }
        return count;
    }

    /** A glob's match, relative to the working folder if the glob is. */
    private static String shown(URI match, String glob) {
        if (!"file".equals(match.getScheme()) || glob.startsWith("file:")) {
            return Secrets.hiddenInUris(Places.text(match));
        }
        String path = match.getPath();
        String working = new java.io.File("").getAbsolutePath() + "/";
        return !glob.startsWith("/") && path.startsWith(working) ? path.substring(working.length()) : path;
    }

    private int collect(Entry entry, Found here, int depth) throws IOException {
        if (!entry.folder()) {
            if (here.listed() && NOT_DATA.matcher(entry.name()).matches()) {
                notes.add(Packer.FILES_SKIPPED, here.name(), "its name is not that of a data file", 1, "");
                return 0;
            }
            found.putIfAbsent(entry.uri(), here);
            return 1;
        }
        if (depth > DEEPEST) {
            throw new UsageException(
                    here.name() + " lies more than " + DEEPEST + " folders deep: does a link lead back up?");
        }
        List<Entry> children = storage.list(entry.uri());
        if (children.stream().anyMatch(child -> child.name().equals("_delta_log"))) {
            throw new UsageException(
                    here.name()
                            + " is a Delta table, whose folder also holds old versions. Load it with Spark and use the DataFrame API, or export it as Parquet");
        }
        // The results of an earlier run are no data.
        if (depth > 0 && children.stream().anyMatch(child -> child.name().equals("run.json"))) {
            notes.add(Packer.FILES_SKIPPED, here.name(), "a folder of results", 1, "");
            return 0;
        }
        int count = 0;
        for (Entry child : children) {
            if (!HIDDEN.matcher(child.name()).matches()) {
                String name = here.name().replaceFirst("/*$", "/") + child.name();
                count += collect(
                        child,
                        new Found(child.uri(), name, child.size(), here.location(), here.root(), true),
                        depth + 1);
            }
        }
        return count;
    }
}

package io.lagwise.ingest;

import io.lagwise.fault.UsageException;
import io.lagwise.grid.Notes;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Finds the files that users' locations stand for. */
final class Listing {
    private static final Pattern HIDDEN = Pattern.compile("(?s)(?:[._][^=]*|~\\$.*|.*~|Thumbs\\.db|desktop\\.ini)");
    private static final Pattern NOT_DATA = Pattern.compile(
            "(?is)(?:readme|licen[cs]e).*|.*\\.(?:md|pdf|png|jpe?g|svg|html?|xml|docx?|py|r|ipynb|sh|ya?ml|ini|crc)");
    private static final int DEEPEST = 32;

    private final Storage storage;
    private final Notes notes;
    private final Map<Path, Found> found = new LinkedHashMap<>();

    /**
     * A file.
     *
     * @param name as messages show it
     * @param location the position of the argument that led to it
     * @param root the file or folder that the argument matched
     * @param listed whether it was found in a folder or by a glob, and not named
     */
    record Found(Path path, String name, long size, int location, Path root, boolean listed) {}

    private Listing(Storage storage, Notes notes) {
        this.storage = storage;
        this.notes = notes;
    }

    /** Each file once, in the order given, and within a folder by name. */
    static List<Found> of(List<String> locations, Storage storage, Notes notes) {
        Listing listing = new Listing(storage, notes);
        for (int position = 0; position < locations.size(); position++) {
            String location = locations.get(position);
            try {
                if (location.isBlank() || listing.add(location, position) == 0) {
                    throw new UsageException(
                            "there is no file at " + (location.isBlank() ? "''" : Shown.withoutSecrets(location)));
                }
            } catch (IOException | RuntimeException e) {
                UsageException refusal = Shown.unreadable(location, e);
                String password = location.replaceFirst("(?s)^\\w+://[^/:]*:(.+)@.*|.*", "$1");
                throw password.length() < 4
                        ? refusal
                        : new UsageException(
                                String.valueOf(refusal.getMessage()).replace(password, "***"));
            }
        }
        return List.copyOf(listing.found.values());
    }

    private int add(String location, int position) throws IOException {
        Path path = path(location);
        FileSystem system = storage.system(path);
        FileStatus[] matches;
        boolean glob = false;
        try {
            matches = new FileStatus[] {system.getFileStatus(path)};
        } catch (java.io.FileNotFoundException e) {
            // A name such as "data [1].csv" means itself where it exists.
            glob = location.matches("(?s).*[*?\\[{].*");
            matches = glob ? Objects.requireNonNullElse(system.globStatus(path), new FileStatus[0]) : new FileStatus[0];
        }
        int count = 0;
        for (FileStatus match : matches) {
            if (!glob || !HIDDEN.matcher(match.getPath().getName()).matches()) {
                String name = glob ? shown(match.getPath(), location) : Shown.withoutSecrets(location);
                count +=
                        collect(system, match, new Found(match.getPath(), name, 0, position, match.getPath(), glob), 0);
            }
        }
        return count;
    }

    private static Path path(String location) {
        // Hadoop would take all before the colon of "log 12:30.csv" for a scheme.
        return location.matches("(?s)[a-zA-Z][\\w+.-]*:/.*")
                ? new Path(location)
                : new Path(
                        null,
                        null,
                        location.contains(":") && !location.startsWith("/")
                                ? new java.io.File(location).getAbsolutePath()
                                : location);
    }

    /** A glob's match, relative to the working folder if the glob is. */
    private static String shown(Path match, String glob) {
        if (!"file".equals(match.toUri().getScheme()) || glob.startsWith("file:")) {
            return Shown.withoutSecrets(match.toString());
        }
        String path = match.toUri().getPath();
        String working = new java.io.File("").getAbsolutePath() + "/";
        return !glob.startsWith("/") && path.startsWith(working) ? path.substring(working.length()) : path;
    }

    private int collect(FileSystem system, FileStatus entry, Found here, int depth) throws IOException {
        if (!entry.isDirectory()) {
            if (here.listed() && NOT_DATA.matcher(entry.getPath().getName()).matches()) {
                notes.add(Packer.FILES_SKIPPED, here.name(), "its name is not that of a data file", 1, "");
                return 0;
            }
            found.putIfAbsent(
                    entry.getPath(),
                    new Found(
                            entry.getPath(), here.name(), entry.getLen(), here.location(), here.root(), here.listed()));
            return 1;
        }
        if (depth > DEEPEST) {
            throw new UsageException(
                    here.name() + " lies more than " + DEEPEST + " folders deep: does a link lead back up?");
        }
        FileStatus[] children = system.listStatus(entry.getPath());
        Arrays.sort(children);
        if (Stream.of(children).anyMatch(child -> child.getPath().getName().equals("_delta_log"))) {
            throw new UsageException(
                    here.name()
                            + " is a Delta table, whose folder also holds old versions. Load it with Spark and use the DataFrame API, or export it as Parquet");
        }
        // The results of an earlier run are no data.
        if (depth > 0
                && Stream.of(children)
                        .anyMatch(child -> child.getPath().getName().equals("run.json"))) {
            notes.add(Packer.FILES_SKIPPED, here.name(), "a folder of results", 1, "");
            return 0;
        }
        int count = 0;
        for (FileStatus child : children) {
            String name = child.getPath().getName();
            if (!HIDDEN.matcher(name).matches()) {
                count += collect(
                        system,
                        child,
                        new Found(
                                child.getPath(),
                                here.name().replaceFirst("/*$", "/") + name,
                                0,
                                here.location(),
                                here.root(),
                                true),
                        depth + 1);
            }
        }
        return count;
    }
}

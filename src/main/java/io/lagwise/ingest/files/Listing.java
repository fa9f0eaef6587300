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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the files that users' locations stand for. */
public final class Listing {
    static final Pattern HIDDEN = Pattern.compile("(?s)(?:[._][^=]*|~\\$.*|.*~|Thumbs\\.db|desktop\\.ini)");
    static final Pattern NOT_DATA = Pattern.compile(
            "(?is)(?:readme|licen[cs]e|metadaten_).*|.*\\.(?:md|pdf|png|jpe?g|svg|html?|xml|docx?|py|r|ipynb|sh|ya?ml|ini|crc)");
    private static final Pattern IN_ARCHIVE = Pattern.compile("(?is)(.*\\.zip)/(.+)");
    private static final int DEEPEST = 32;

    private final Storage storage;
    private final Notes notes;
    private final DateRange days;
    private boolean skipped;
    private @Nullable DateRange newest;
    private final Map<URI, Found> found = new LinkedHashMap<>();
    private final Map<URI, List<String>> members = new HashMap<>();
    private String member = "";

    /**
     * A file.
     *
     * @param name as messages show it
     * @param location the position of the argument that led to it
     * @param root the file or folder that the argument matched
     * @param listed whether it was found in a folder or by a glob, and not named
     */
    public record Found(URI uri, String name, long size, int location, URI root, boolean listed) {
        /** Whether it is no file, but the folder of a Delta table. */
        public boolean delta() {
            return size < 0;
        }
    }

    private Listing(Storage storage, Notes notes, DateRange days) {
        this.days = days;
        this.storage = storage;
        this.notes = notes;
    }

    /** Each file once, in the order given, and within a folder by name. */
    public static List<Found> of(List<String> locations, Storage storage, Notes notes) {
        return of(locations, storage, notes, DateRange.ALL).files();
    }

    /** Of folders that are named by date and hold Parquet or ORC, only those of these days and the newest are listed. */
    public static Listing of(List<String> locations, Storage storage, Notes notes, DateRange days) {
        Listing listing = new Listing(storage, notes, days);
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
        return listing;
    }

    public List<Found> files() {
        // An engine that is given a root reads all below it.
        return found.values().stream()
                .map(file -> skipped
                        ? new Found(file.uri, file.name, file.size, file.location, file.uri, file.listed)
                        : file)
                .toList();
    }

    /** The patterns that follow an archive's name, as in {@code data.zip/flow*}. */
    public List<String> members(Found archive) {
        return members.getOrDefault(archive.uri(), List.of());
    }

    /** The dates of the newest folder, if others were left out. */
    public Optional<DateRange> newestOfMore() {
        return Optional.ofNullable(newest).filter(dates -> skipped);
    }

    private int add(String location, int position) throws IOException {
        URI place = storage.resolve(location);
        Optional<Entry> named = storage.status(place);
        Matcher inside = IN_ARCHIVE.matcher(location);
        if (named.isEmpty()
                && inside.matches()
                && storage.status(storage.resolve(inside.group(1)))
                        .filter(Entry::folder)
                        .isEmpty()) {
            member = inside.group(2);
            int archives = add(inside.group(1), position);
            member = "";
            return archives;
        }
        // A name such as "data [1].csv" means itself where it exists.
        boolean glob = named.isEmpty() && Glob.isGlob(location);
        int count = 0;
        for (Entry match : glob
                ? Glob.matches(storage, place, HIDDEN.asMatchPredicate())
                : named.stream().toList()) {
            String name = glob ? shown(match.uri(), location) : Secrets.hiddenInUris(location);
            count += collect(
                    match, new Found(match.uri(), name, match.size(), position, match.uri(), glob), 0, DateRange.ALL);
        }
        return count;
    }

    /** A glob's match, relative to the working folder if the glob is. */
    private static String shown(URI match, String glob) {
        if (!"file".equals(match.getScheme()) || glob.startsWith("file:")) {
            return Places.text(match);
        }
        String path = match.getPath();
        String working = new java.io.File("").getAbsolutePath() + "/";
        return !glob.startsWith("/") && path.startsWith(working) ? path.substring(working.length()) : path;
    }

    private int collect(Entry entry, Found here, int depth, DateRange dates) throws IOException {
        if (!entry.folder()) {
            if (here.listed() && NOT_DATA.matcher(entry.name()).matches()) {
                notes.add(Packer.FILES_SKIPPED, here.name(), "its name is not that of a data file", 1, "");
                return 0;
            }
            found.putIfAbsent(entry.uri(), here);
            if (!member.isEmpty()) {
                members.computeIfAbsent(entry.uri(), key -> new ArrayList<>()).add(member);
            }
            return 1;
        }
        if (depth > DEEPEST) {
            throw new UsageException(
                    here.name() + " lies more than " + DEEPEST + " folders deep: does a link lead back up?");
        }
        List<Entry> children = storage.list(entry.uri());
        if (children.stream().anyMatch(child -> child.name().equals("_delta_log"))) {
            found.putIfAbsent(
                    entry.uri(), new Found(entry.uri(), here.name(), -1, here.location(), entry.uri(), false));
            return 1;
        }
        refuseVersionedTable(children, here.name());
        // The results of an earlier run are no data.
        if (depth > 0 && children.stream().anyMatch(child -> child.name().equals("run.json"))) {
            notes.add(Packer.FILES_SKIPPED, here.name(), "a folder of results", 1, "");
            return 0;
        }
        Map<Entry, DateRange> dated = new LinkedHashMap<>();
        for (Entry child : children) {
            String[] words = child.name().split("=", 2);
            if (child.folder() && words.length == 2 && !days.equals(DateRange.ALL)) {
                dates.within(words[0], words[1]).ifPresent(own -> dated.put(child, own));
            }
        }
        Set<Entry> unwanted = unwanted(dated);
        int count = 0;
        for (Entry child : children) {
            if (!HIDDEN.matcher(child.name()).matches() && !unwanted.contains(child)) {
                String name = here.name().replaceFirst("/*$", "/") + child.name();
                count += collect(
                        child,
                        new Found(child.uri(), name, child.size(), here.location(), here.root(), true),
                        depth + 1,
                        dated.getOrDefault(child, dates));
            }
        }
        return count;
    }

    /** The folders outside the days, but for the newest that holds data. Text is read whole, so of that none. */
    private Set<Entry> unwanted(Map<Entry, DateRange> dated) throws IOException {
        List<Entry> newestFirst = dated.keySet().stream()
                .sorted(Comparator.comparing((Entry folder) ->
                                Objects.requireNonNull(dated.get(folder)).first())
                        .reversed())
                .toList();
        for (Entry folder : newestFirst) {
            Optional<String> file = someFile(folder, 0);
            if (file.isPresent() && !file.get().matches("(?s).*\\.(parquet|orc)")) {
                break;
            }
            if (file.isPresent()) {
                DateRange own = Objects.requireNonNull(dated.get(folder));
                newest = newest == null || own.first() > newest.first() ? own : newest;
                Set<Entry> unwanted = new HashSet<>(dated.keySet());
                unwanted.removeIf(
                        other -> other.equals(folder) || days.overlaps(Objects.requireNonNull(dated.get(other))));
                skipped |= !unwanted.isEmpty();
                return unwanted;
            }
        }
        return Set.of();
    }

    private Optional<String> someFile(Entry entry, int depth) throws IOException {
        if (!entry.folder() || depth > DEEPEST) {
            return Optional.of(entry.name());
        }
        for (Entry child : storage.list(entry.uri())) {
            Optional<String> file =
                    HIDDEN.matcher(child.name()).matches() ? Optional.empty() : someFile(child, depth + 1);
            if (file.isPresent()) {
                return file;
            }
        }
        return Optional.empty();
    }

    /** The files of such a table include rows that were deleted or replaced. */
    private void refuseVersionedTable(List<Entry> children, String name) throws IOException {
        for (Entry child : children) {
            boolean iceberg = child.folder()
                    && child.name().equals("metadata")
                    && storage.list(child.uri()).stream()
                            .anyMatch(file -> file.name().contains(".metadata.json"));
            if (iceberg || child.name().equals(".hoodie")) {
                throw new UsageException(name + " is " + (iceberg ? "an Iceberg" : "a Hudi")
                        + " table, whose folder also holds old versions. Name it through its catalog, as table:NAME");
            }
        }
    }
}

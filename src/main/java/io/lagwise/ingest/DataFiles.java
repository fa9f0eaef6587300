package io.lagwise.ingest;

import io.lagwise.fault.Secrets;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Notes;
import io.lagwise.grid.Selection;
import io.lagwise.ingest.files.DataFile;
import io.lagwise.ingest.files.DateRange;
import io.lagwise.ingest.files.Listing;
import io.lagwise.ingest.files.Member;
import io.lagwise.ingest.layout.Outline;
import io.lagwise.ingest.shape.Packer;
import io.lagwise.ingest.text.Shown;
import io.lagwise.parallel.Threads;
import io.lagwise.storage.Storage;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Opens the files, folders and globs that a user names, as one source. */
public final class DataFiles {
    private static final String TABLE = "table:";
    private static final int STUDIED = 32;

    /** No folder by date but the newest. */
    private static final DateRange NO_DAYS = new DateRange(0, -1);

    private DataFiles() {}

    /** Looks at the files, and starts the engine's workers only if their format or their size needs that. */
    public static Source open(List<String> locations, ReadOptions options, Platform platform) {
        return open(locations, options, platform, 0);
    }

    /**
     * The same, where folders by date are neither listed nor opened until their period is read.
     *
     * @param expected the rows that will be read, given about the last time of data with dates
     */
    public static Source open(
            List<String> locations, ReadOptions options, Platform platform, DoubleFunction<Selection> expected) {
        Notes notes = new Notes();
        Listing first = list(locations, platform, notes, NO_DAYS);
        Optional<DateRange> newest = first.newestOfMore();
        if (newest.isEmpty()) {
            return open(locations, first, notes, options, platform, 0);
        }
        Function<DateRange, DataSet> open = days -> {
            Notes own = new Notes();
            return open(locations, list(locations, platform, own, days), own, options, platform, 0);
        };
        Selection rows =
                expected.apply(newest.get().start() - Duration.ofDays(1).toSeconds() * 1e6);
        DateRange days = DateRange.holding(rows.first(), rows.last());
        return rows.bounded() ? new DatedArchive(open.apply(days), days, open) : open.apply(DateRange.ALL);
    }

    /** The same, with text cut into stretches of so many bytes. */
    static Source open(List<String> locations, ReadOptions options, Platform platform, long stretch) {
        Notes notes = new Notes();
        return open(locations, list(locations, platform, notes, DateRange.ALL), notes, options, platform, stretch);
    }

    private static Listing list(List<String> locations, Platform platform, Notes notes, DateRange days) {
        return Listing.of(
                locations.stream()
                        .filter(location -> !location.startsWith(TABLE))
                        .toList(),
                platform.storage(),
                notes,
                days);
    }

    private static DataSet open(
            List<String> locations,
            Listing listing,
            Notes notes,
            ReadOptions options,
            Platform platform,
            long stretch) {
        Storage storage = platform.storage();
        List<Listing.Found> found = listing.files();
        List<Input> inputs = new ArrayList<>();
        locations.stream()
                .filter(location -> location.startsWith(TABLE))
                .distinct()
                .forEach(location -> inputs.add(platform.table(location.substring(TABLE.length()), options)));
        TextFiles texts = new TextFiles(storage, options, platform.scheduler(), stretch);
        List<Opened> identified = Threads.map(
                        found, TextFiles.OPEN_AT_ONCE, file -> identify(file, listing.members(file), storage, options))
                .stream()
                .flatMap(List::stream)
                .toList();
        boolean alone = identified.size() == 1 && inputs.isEmpty();
        requireParts(identified, options);
        List<Opened> opened = look(identified, alone, texts, options);
        opened.forEach(file -> notes.merge(file.notes()));

        Map<Listing.Found, DataFile.Kind> kinds = new LinkedHashMap<>();
        opened.forEach(file -> kinds.put(file.found(), file.kind()));
        Map<Listing.Found, List<Input.SelfReading>> columnar = platform.columnar(kinds, options);
        List<Outline> outlines =
                opened.stream().map(Opened::outline).filter(Objects::nonNull).toList();
        platform.admit(outlines.stream()
                .mapToLong(outline -> TextFiles.weight(outline.file()))
                .sum());
        Iterator<TextTable> tables = texts.settle(outlines).iterator();
        for (Opened file : opened) {
            inputs.addAll(
                    file.outline() != null ? List.of(tables.next()) : columnar.getOrDefault(file.found(), List.of()));
        }
        if (inputs.isEmpty()) {
            throw new UsageException("there are no rows of data in " + Secrets.hiddenInUris(Shown.some(locations))
                    + ": the files are empty, or hold no table");
        }
        return new DataSet(withoutLists(inputs, opened, notes), options, texts, notes);
    }

    /** A file after a first look: a text with its outline, a columnar file, or one to skip. */
    private record Opened(
            Listing.Found found,
            DataFile.Kind kind,
            @Nullable DataFile file,
            @Nullable Outline outline,
            Notes notes) {}

    /** A file with its format, or each member of an archive. */
    private static List<Opened> identify(
            Listing.Found found, List<String> patterns, Storage storage, ReadOptions options) {
        Notes notes = new Notes();
        String name = found.name();
        // The thousands of files in a partitioned folder are not opened one by one.
        if (found.size() <= 0 || (found.listed() && (name.endsWith(".parquet") || name.endsWith(".orc")))) {
            DataFile.Kind kind = found.delta()
                    ? DataFile.Kind.DELTA
                    : found.size() == 0
                            ? DataFile.Kind.TEXT
                            : name.endsWith(".orc") ? DataFile.Kind.ORC : DataFile.Kind.PARQUET;
            return List.of(new Opened(found, kind, null, null, notes));
        }
        try {
            DataFile file = DataFile.identify(found.uri(), name, found.size(), storage, options);
            Optional<List<Member>> members = file.kind() == DataFile.Kind.WORKBOOK
                    ? Member.of(file, patterns, storage, notes)
                    : Optional.empty();
            if (members.isEmpty() || members.get().isEmpty()) {
                return List.of(new Opened(found, file.kind(), members.isEmpty() ? file : null, null, notes));
            }
            List<Opened> inside = new ArrayList<>();
            for (Member member : members.get()) {
                DataFile own = file.identify(member, storage, options);
                inside.add(new Opened(
                        new Listing.Found(found.uri(), own.name(), own.size(), found.location(), found.root(), true),
                        own.kind(),
                        own,
                        null,
                        inside.isEmpty() ? notes : new Notes()));
            }
            return inside;
        } catch (IOException | RuntimeException e) {
            throw Shown.unreadable(name, e);
        }
    }

    /** Of many files, the first are studied at length, and the others are held against the last of those. */
    private static List<Opened> look(List<Opened> files, boolean alone, TextFiles texts, ReadOptions options) {
        int studied = Math.min(files.size(), STUDIED);
        List<Opened> opened = new ArrayList<>(Threads.map(
                files.subList(0, studied), TextFiles.OPEN_AT_ONCE, file -> look(file, alone, null, texts, options)));
        Outline usual = studied == 0 ? null : opened.get(studied - 1).outline();
        opened.addAll(Threads.map(
                files.subList(studied, files.size()),
                TextFiles.OPEN_AT_ONCE,
                file -> look(file, alone, usual, texts, options)));
        return opened;
    }

    private static Opened look(
            Opened identified, boolean alone, @Nullable Outline usual, TextFiles texts, ReadOptions options) {
        if (identified.kind().columnar()) {
            return identified;
        }
        Listing.Found found = identified.found();
        DataFile file = identified.file();
        Notes notes = identified.notes();
        String name = found.name();
        try {
            Optional<Outline> outline = file == null ? Optional.empty() : texts.outline(file, alone, usual, notes);
            if (outline.isEmpty() && (alone || (found.size() == 0 && !found.listed()))) {
                throw new UsageException(name
                        + (found.size() == 0
                                ? " is empty"
                                : " has no rows of data: no table of numbers was found in it"
                                        + (options.headerRow() == null
                                                ? ". If it has one, give --separator or --header-row"
                                                : " under --header-row " + options.headerRow())));
            }
            notes.add(Packer.FILES_SKIPPED, name, "no rows of data", outline.isEmpty() ? 1 : 0, "");
            return new Opened(found, DataFile.Kind.TEXT, file, outline.orElse(null), notes);
        } catch (IOException | RuntimeException e) {
            throw Shown.unreadable(name, e);
        }
    }

    private static void requireParts(List<Opened> found, ReadOptions options) {
        for (String argument : options.columns()) {
            String part = argument.substring(0, Math.max(0, argument.indexOf('=')));
            if (found.stream()
                    .noneMatch(opened -> (opened.file() == null
                                    ? opened.found().uri().getPath()
                                    : opened.file().path())
                            .contains(part))) {
                throw new UsageException("--columns: no file has '" + part + "' in its path");
            }
        }
    }

    /** Leaves out what a folder holds beside its series, such as a list of stations: tables with no time and other columns. */
    private static List<Input> withoutLists(List<Input> inputs, List<Opened> opened, Notes notes) {
        Set<String> listed = opened.stream()
                .map(Opened::found)
                .filter(Listing.Found::listed)
                .map(Listing.Found::name)
                .collect(Collectors.toSet());
        Set<String> timed = inputs.stream()
                .filter(input -> !input.roles().time().rowOrder())
                .flatMap(input -> input.valueColumns().stream())
                .collect(Collectors.toSet());
        List<Input> kept = new ArrayList<>();
        for (Input input : inputs) {
            if (!timed.isEmpty()
                    && input.roles().time().rowOrder()
                    && listed.contains(input.name())
                    && input.valueColumns().stream().noneMatch(timed::contains)) {
                notes.add(Packer.FILES_SKIPPED, input.name(), "no time column, unlike the other files", 1, "");
            } else {
                kept.add(input);
            }
        }
        return kept;
    }
}

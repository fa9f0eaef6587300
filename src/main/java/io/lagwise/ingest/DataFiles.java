package io.lagwise.ingest;

import io.lagwise.fault.UsageException;
import io.lagwise.grid.Notes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Opens the files, folders and globs that a user names, as one source. */
public final class DataFiles {
    private DataFiles() {}

    /** Looks at the files, and starts Spark only if their format or their size needs it for that. */
    public static Source open(
            List<String> locations, ReadOptions options, Configuration hadoop, Supplier<SparkSession> spark) {
        return open(locations, options, hadoop, spark, 0);
    }

    /** The same, with text cut into stretches of so many bytes. */
    static Source open(
            List<String> locations,
            ReadOptions options,
            Configuration hadoop,
            Supplier<SparkSession> spark,
            long stretch) {
        Storage storage = new Storage(hadoop);
        Notes notes = new Notes();
        List<Listing.Found> found = Listing.of(locations, storage, notes);
        requireParts(found, options);
        TextFiles texts = new TextFiles(storage, options, spark, stretch);
        List<Opened> opened = InParallel.map(found, file -> look(file, found.size() == 1, storage, texts, options));
        opened.forEach(file -> notes.merge(file.notes()));

        Iterator<TextTable> tables = texts.settle(opened.stream()
                        .map(Opened::outline)
                        .filter(Objects::nonNull)
                        .toList())
                .iterator();
        ColumnarFiles columnar = new ColumnarFiles(
                opened.stream().filter(file -> file.outline() == null).toList(), found, options, spark);
        List<Input> inputs = new ArrayList<>();
        for (Opened file : opened) {
            inputs.addAll(file.outline() != null ? List.of(tables.next()) : columnar.startingWith(file));
        }
        if (inputs.isEmpty()) {
            throw new UsageException("there are no rows of data in " + Shown.withoutSecrets(Shown.some(locations))
                    + ": the files are empty, or hold no table");
        }
        return new DataSet(withoutLists(inputs, opened, notes), options, texts, notes);
    }

    /** A file after a first look: a text with its outline, a columnar file, or one to skip. */
    record Opened(
            Listing.Found found,
            DataFile.Kind kind,
            @Nullable Outline outline,
            Notes notes) {}

    private static Opened look(
            Listing.Found found, boolean alone, Storage storage, TextFiles texts, ReadOptions options) {
        Notes notes = new Notes();
        String name = found.name();
        try {
            // The thousands of files in a partitioned folder are not opened one by one.
            if (found.listed() && found.size() > 0 && (name.endsWith(".parquet") || name.endsWith(".orc"))) {
                return new Opened(
                        found, name.endsWith(".orc") ? DataFile.Kind.ORC : DataFile.Kind.PARQUET, null, notes);
            }
            Optional<Outline> outline = Optional.empty();
            if (found.size() > 0) {
                DataFile file = DataFile.identify(found.path().toUri(), name, found.size(), storage, options);
                if (file.kind() == DataFile.Kind.PARQUET || file.kind() == DataFile.Kind.ORC) {
                    return new Opened(found, file.kind(), null, notes);
                }
                outline = texts.outline(file, alone, notes);
            }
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
            return new Opened(found, DataFile.Kind.TEXT, outline.orElse(null), notes);
        } catch (IOException | RuntimeException e) {
            throw Shown.unreadable(name, e);
        }
    }

    private static void requireParts(List<Listing.Found> found, ReadOptions options) {
        for (String argument : options.columns()) {
            String part = argument.substring(0, Math.max(0, argument.indexOf('=')));
            if (found.stream().noneMatch(file -> file.path().toUri().getPath().contains(part))) {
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

package io.lagwise.ingest;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.Need;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Notes;
import io.lagwise.grid.Origin;
import io.lagwise.grid.Selection;
import io.lagwise.ingest.layout.Roles;
import io.lagwise.ingest.shape.Load;
import io.lagwise.ingest.text.NumberStyle;
import io.lagwise.ingest.time.TimePlan;
import io.lagwise.parallel.Partitioned;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Several inputs as one source. Their columns match by name, regardless of case, and their rows by station and time. */
final class DataSet implements Source {
    private static final int FILES_DESCRIBED = 20;

    private final List<Input> inputs;
    private final ReadOptions options;
    private final @Nullable TextFiles texts;
    private final Notes notes;
    private final ColumnNames columns;

    /** For each input, its own name of each of the set's columns that it has. */
    private final List<Map<String, String>> ownNames = new ArrayList<>();

    /** {@code texts} reads those of the inputs that are text. */
    DataSet(List<Input> inputs, ReadOptions options, @Nullable TextFiles texts, Notes notes) {
        this.inputs = inputs;
        this.options = options;
        this.texts = texts;
        this.notes = notes;
        Set<String> names = new LinkedHashSet<>();
        Map<String, String> byLowerCase = new HashMap<>();
        for (Input input : inputs) {
            Set<String> exact = new HashSet<>(input.valueColumns());
            Map<String, String> own = new HashMap<>();
            for (String name : input.valueColumns()) {
                // T and t in one file are two columns.
                String known = byLowerCase.computeIfAbsent(name.strip().toLowerCase(Locale.ROOT), key -> name);
                known = names.contains(name) || exact.contains(known) || own.containsKey(known) ? name : known;
                names.add(known);
                own.put(known, name);
            }
            ownNames.add(own);
        }
        columns = new ColumnNames(List.copyOf(names));
        requireGiven();
        requireOneKindOfTime();
        requireStations();
    }

    private void requireGiven() {
        List<String> all = inputs.stream()
                .flatMap(input -> input.allColumns().stream())
                .distinct()
                .toList();
        boolean inFolders = options.stationFromPath() == null
                && inputs.stream().anyMatch(input -> input.roles().station() < 0 && input.hasStation());
        Roles.requireGiven(all, inFolders ? options.withoutStation() : options);
        for (String argument : options.time()) {
            if (inputs.stream().noneMatch(input -> input.roles().usedTimes().contains(argument))) {
                throw new UsageException("--time: no one file has all of the columns " + argument
                        + ". Repeat --time, once for each kind of file");
            }
        }
    }

    private static String kindOfTime(Input input) {
        TimePlan time = input.roles().time();
        return time.rowOrder() ? "no time column" : time.calendar() ? "dates" : "plain numbers as times";
    }

    private void requireOneKindOfTime() {
        Input first = inputs.get(0);
        for (Input input : inputs) {
            if (!kindOfTime(input).equals(kindOfTime(first))) {
                throw new UsageException(first.name() + " has " + kindOfTime(first) + ", but " + input.name() + " has "
                        + kindOfTime(input) + ", so their rows cannot be matched. Give --time or --time-format");
            }
        }
    }

    /** A file with no station, among files with one, holds for every station; so it must bring columns of its own. */
    private void requireStations() {
        Set<String> ofStations = new HashSet<>();
        IntStream.range(0, inputs.size())
                .filter(source -> inputs.get(source).hasStation())
                .forEach(source -> ofStations.addAll(ownNames.get(source).keySet()));
        for (int source = 0; source < inputs.size(); source++) {
            if (!inputs.get(source).hasStation()
                    && ownNames.get(source).keySet().stream().anyMatch(ofStations::contains)) {
                throw new UsageException(
                        inputs.get(source).name()
                                + " has no station column, though other files with the same columns have one. Give --station-from-path, or name its columns with --columns");
            }
        }
    }

    @Override
    public ColumnNames columns() {
        return columns;
    }

    @Override
    public boolean calendar() {
        return inputs.get(0).roles().time().calendar();
    }

    @Override
    public List<String> numericColumns() {
        Set<String> numeric = new HashSet<>();
        for (int source = 0; source < inputs.size(); source++) {
            Set<String> own = new HashSet<>(inputs.get(source).numericColumns());
            ownNames.get(source)
                    .forEach((known, name) -> numeric.addAll(own.contains(name) ? Set.of(known) : Set.of()));
        }
        return columns.names().stream().filter(numeric::contains).toList();
    }

    @Override
    public List<String> describe() {
        List<String> lines = new ArrayList<>();
        inputs.stream().limit(FILES_DESCRIBED).forEach(input -> lines.addAll(input.describe()));
        // Past the first files, those that were read alike are told together.
        Map<List<String>, List<Input>> alike = inputs.stream()
                .skip(FILES_DESCRIBED)
                .collect(Collectors.groupingBy(
                        input -> input.describe().stream()
                                .map(line -> line.replace(input.name(), "")
                                        .replaceFirst("station: .*, from the path", "station: from the path"))
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        alike.forEach((facts, files) -> {
            lines.add(files.get(0).name()
                    + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "")
                    + facts.get(0));
            lines.addAll(facts.subList(1, facts.size()));
        });
        return lines;
    }

    @Override
    public boolean selective() {
        return inputs.stream().anyMatch(Input.SelfReading.class::isInstance);
    }

    @Override
    public OptionalDouble lastTime() {
        List<OptionalDouble> ends = inputs.stream()
                .flatMap(input ->
                        input instanceof Input.SelfReading table ? Stream.of(table.lastTime()) : Stream.empty())
                .toList();
        return ends.contains(OptionalDouble.empty())
                ? OptionalDouble.empty()
                : ends.stream().flatMapToDouble(OptionalDouble::stream).max();
    }

    /** Whether the folders of other dates can stay unopened. */
    boolean keepsToItsDates(Selection period) {
        return inputs.stream()
                .filter(Input.SelfReading.class::isInstance)
                .allMatch(input -> ((Input.SelfReading) input).keepsToItsDates(period));
    }

    @Override
    public Reading read(List<Need> needs, Selection rows) {
        List<String> wanted = needs.stream()
                .map(need -> columns.require("the analysis", need.name()))
                .toList();
        boolean stations = inputs.stream().anyMatch(Input::hasStation);
        String otherwise = stations ? Load.EVERY_STATION : Origin.ONLY_STATION;
        Notes all = new Notes().merge(notes);
        List<List<Need>> held = new ArrayList<>();
        List<TextReader.Stretch> files = new ArrayList<>();
        List<Partitioned<Load>> loads = new ArrayList<>();
        for (int source = 0; source < inputs.size(); source++) {
            Input input = inputs.get(source);
            Map<String, String> names = ownNames.get(source);
            List<String> own =
                    wanted.stream().map(name -> names.getOrDefault(name, "")).toList();
            held.add(IntStream.range(0, needs.size())
                    .filter(column -> !own.get(column).isEmpty())
                    .mapToObj(needs::get)
                    .toList());
            all.add(
                    "files_shared",
                    input.name(),
                    "it names no station, so its rows hold for every station",
                    stations && !input.hasStation() ? 1 : 0,
                    "");
            if (input instanceof TextTable table) {
                requireUnambiguous(table, own, needs);
                files.add(new TextReader.Stretch(
                        table,
                        source,
                        0,
                        0,
                        Long.MAX_VALUE,
                        own,
                        table.pathStation().isEmpty() ? otherwise : table.pathStation()));
            } else if (input instanceof Input.SelfReading frame) {
                loads.add(frame.read(own, needs, source, otherwise, rows));
            }
        }
        if (texts != null && !files.isEmpty()) {
            loads.add(texts.read(files, needs));
        }
        TimePlan time = inputs.get(0).roles().time();
        all.add(
                "files_without_time",
                inputs.get(0).name(),
                "no time column was found, so each row is taken as one step; name one with --time, or confirm with --time none",
                time.rowOrder() && options.time().isEmpty() ? inputs.size() : 0,
                "");
        Origin origin = new Origin(inputs.stream().map(Input::name).toList(), needs, time.calendar(), options.zone());
        return new Reading(Partitioned.union(loads), origin, time.rowOrder(), held, all);
    }

    private static void requireUnambiguous(TextTable table, List<String> own, List<Need> needs) {
        for (int column = 0; column < own.size(); column++) {
            String cell = table.doubts().get(own.get(column));
            if (cell != null && !needs.get(column).category()) {
                throw NumberStyle.ambiguity(table.name(), own.get(column), cell);
            }
        }
    }
}

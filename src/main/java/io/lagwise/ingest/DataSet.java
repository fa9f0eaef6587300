package io.lagwise.ingest;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.Need;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Notes;
import io.lagwise.grid.Origin;
import io.lagwise.grid.Selection;
import io.lagwise.ingest.layout.Division;
import io.lagwise.ingest.layout.Roles;
import io.lagwise.ingest.shape.Demand;
import io.lagwise.ingest.shape.Load;
import io.lagwise.ingest.shape.Names;
import io.lagwise.ingest.shape.Shape;
import io.lagwise.ingest.text.NumberStyle;
import io.lagwise.ingest.time.TimePlan;
import io.lagwise.parallel.Partitioned;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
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

    private final List<Shape> shapes;

    /** For each input, its own name of each of the set's columns that it has. */
    private final List<Map<String, String>> ownNames = new ArrayList<>();

    /** {@code texts} reads those of the inputs that are text. */
    DataSet(List<Input> inputs, ReadOptions options, @Nullable TextFiles texts, Notes notes) {
        this.inputs = inputs;
        this.options = options;
        this.texts = texts;
        this.notes = notes;
        this.shapes = inputs.stream().map(input -> Shape.of(input, options)).toList();
        Set<String> names = new LinkedHashSet<>();
        Map<String, String> byLowerCase = new HashMap<>();
        for (Shape shape : shapes) {
            Set<String> exact = new HashSet<>(shape.variables());
            Map<String, String> own = new HashMap<>();
            for (String name : shape.variables()) {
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
        ShapeOptions.requireUsed(inputs, shapes, options);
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

    private boolean hasStation(int source) {
        return inputs.get(source).hasStation() || !shapes.get(source).wide().isEmpty();
    }

    /** A file with no station, among files with one, holds for every station; so it must bring columns of its own. */
    private void requireStations() {
        Set<String> ofStations = new HashSet<>();
        IntStream.range(0, inputs.size())
                .filter(this::hasStation)
                .forEach(source -> ofStations.addAll(ownNames.get(source).keySet()));
        for (int source = 0; source < inputs.size(); source++) {
            if (!hasStation(source)
                    && shapes.get(source).group().isEmpty()
                    && ownNames.get(source).keySet().stream().anyMatch(ofStations::contains)) {
                throw new UsageException(
                        inputs.get(source).name()
                                + " has no station column, though other files with the same columns have one. Give --station-from-path, or name its columns with --rename or --columns");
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
            Set<String> own = new HashSet<>(shapes.get(source).numeric());
            ownNames.get(source)
                    .forEach((known, name) -> numeric.addAll(own.contains(name) ? Set.of(known) : Set.of()));
        }
        return columns.names().stream().filter(numeric::contains).toList();
    }

    @Override
    public List<String> describe() {
        List<String> lines = new ArrayList<>();
        IntStream.range(0, inputs.size()).limit(FILES_DESCRIBED).forEach(source -> lines.addAll(describe(source)));
        // Past the first files, those that were read alike are told together.
        Map<List<String>, List<String>> alike = new LinkedHashMap<>();
        for (int source = FILES_DESCRIBED; source < inputs.size(); source++) {
            String name = inputs.get(source).name();
            alike.computeIfAbsent(
                            describe(source).stream()
                                    .map(line -> line.replace(name, "")
                                            .replaceFirst("station: .*, from the path", "station: from the path"))
                                    .toList(),
                            key -> new ArrayList<>())
                    .add(name);
        }
        alike.forEach((facts, files) -> {
            lines.add(files.get(0) + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "") + facts.get(0));
            lines.addAll(facts.subList(1, facts.size()));
        });
        return lines;
    }

    private List<String> describe(int source) {
        Shape shape = shapes.get(source);
        return Stream.concat(
                        inputs.get(source).describe().stream()
                                .filter(line -> shape.wide().isEmpty() || !line.startsWith("  station:")),
                        shape.describe().stream())
                .toList();
    }

    @Override
    public Optional<Division> division(Supplier<Selection> rows) {
        return inputs.stream().flatMap(input -> input.division(rows).stream()).findFirst();
    }

    @Override
    public ZoneId zone() {
        return options.zone();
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
        boolean stations = IntStream.range(0, inputs.size()).anyMatch(this::hasStation);
        Notes all = new Notes().merge(notes);
        List<String> sources = new ArrayList<>();
        List<List<Need>> held = new ArrayList<>();
        List<TextReader.Stretch> files = new ArrayList<>();
        List<Partitioned<Load>> loads = new ArrayList<>();
        for (int source = 0; source < inputs.size(); source++) {
            Input input = inputs.get(source);
            Map<String, String> names = ownNames.get(source);
            Demand demand = new Demand(
                    shapes.get(source),
                    wanted.stream().map(name -> names.getOrDefault(name, "")).toList(),
                    needs,
                    sources.size(),
                    input instanceof TextTable table && !table.pathStation().isEmpty()
                            ? table.pathStation()
                            : stations ? Load.EVERY_STATION : Origin.ONLY_STATION,
                    rows.stations());
            for (int[] series : demand.series()) {
                sources.add(input.name());
                held.add(Arrays.stream(series).mapToObj(needs::get).toList());
            }
            note(source, stations, all);
            input.division(() -> rows)
                    .ifPresent(division -> all.add("series_mixed", input.name(), division.advice(), 1, ""));
            if (input instanceof TextTable table) {
                requireUnambiguous(table, demand);
                files.add(new TextReader.Stretch(table, demand, 0, 0, Long.MAX_VALUE));
            } else if (input instanceof Input.SelfReading frame) {
                loads.add(frame.read(demand, rows));
            }
        }
        if (texts != null && !files.isEmpty()) {
            loads.add(texts.read(files));
        }
        TimePlan time = inputs.get(0).roles().time();
        all.add(
                "files_without_time",
                inputs.get(0).name(),
                "no time column was found, so each row is taken as one step; name one with --time, or confirm with --time none",
                time.rowOrder() && options.time().isEmpty() ? inputs.size() : 0,
                "");
        Origin origin = new Origin(List.copyOf(sources), needs, time.calendar(), options.zone());
        return new Reading(Partitioned.union(loads), origin, time.rowOrder(), held, all, options, rows.stations());
    }

    private void note(int source, boolean stations, Notes all) {
        Input input = inputs.get(source);
        Shape shape = shapes.get(source);
        all.add(
                "files_shared",
                input.name(),
                "it names no station, so its rows hold for every station",
                stations && !hasStation(source) && shape.group().isEmpty() ? 1 : 0,
                "");
        Names.noteAlike(shape.keys().isEmpty() ? List.of() : shape.variables(), "variables_alike", input.name(), all);
        if (!shape.wide().isEmpty()) {
            Set<String> read = Set.copyOf(shape.stations());
            input.valueColumns().stream()
                    .filter(name -> !read.contains(name))
                    .forEach(name -> all.add("columns_skipped", input.name(), "no numbers, so no station", 1, name));
        }
    }

    private static void requireUnambiguous(TextTable table, Demand demand) {
        for (int need = 0; need < demand.needs().size() && !table.doubts().isEmpty(); need++) {
            for (String column : demand.shape().columnsOf(demand.variables().get(need))) {
                String cell = table.doubts().get(column);
                if (cell != null && !demand.needs().get(need).category()) {
                    throw NumberStyle.ambiguity(table.name(), column, cell);
                }
            }
        }
    }
}

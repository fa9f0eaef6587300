package io.lagwise.run;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.DataOutline;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.ModelMethod;
import io.lagwise.analysis.Need;
import io.lagwise.fault.Causes;
import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.GridKeys;
import io.lagwise.grid.GridOptions;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.output.Format;
import io.lagwise.output.KeyedTable;
import io.lagwise.output.Manifest;
import io.lagwise.parallel.Partitioned;
import io.lagwise.parallel.Scheduler;
import io.lagwise.storage.Entry;
import io.lagwise.storage.Places;
import io.lagwise.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The stored models that a step applies. They stay in their partitions until they meet their stations' rows: the
 * driver has only the stations' names, and what all the models ask of the data.
 */
public final class Models {
    private static final List<String> COLUMNS = List.of("station", "model");

    private final Partitioned<StoredModel> table;
    private final Survey survey;
    private final List<String> files;

    private Models(Partitioned<StoredModel> table, Survey survey, List<String> files) {
        this.table = table;
        this.survey = survey;
        this.files = files;
    }

    /** Refuses a table in which no model can be read, or whose models do not go together. */
    public static Models of(ModelMethod method, Partitioned<StoredModel> table) {
        Survey survey;
        try {
            survey = table.reduce(model -> Survey.of(method, model), Survey::merge)
                    .orElseThrow(() -> new UsageException(
                            "--model: the table of models is empty, since no station could be fitted"));
        } catch (Exception e) { // Spark throws its checked exception undeclared.
            Optional<UsageException> refusal = Causes.find(e, UsageException.class);
            if (refusal.isPresent()) {
                throw refusal.get();
            }
            throw e;
        }
        if (survey.options.size() != 1) {
            throw new UsageException(
                    survey.options.isEmpty()
                            ? "--model: no model can be read. Station " + survey.fault
                            : "--model: the stations "
                                    + String.join(
                                            " and ",
                                            new TreeSet<>(survey.options.values())
                                                    .stream().limit(2).toList())
                                    + " were fitted with different options of gridding, so their models cannot share a run");
        }
        return new Models(table, survey, List.of());
    }

    /** Those that an analysis has just made. */
    public static Models of(ModelMethod method, AnalysisResults results) {
        if (!results.tableNames().contains(ModelMethod.MODELS.name())) {
            throw new UsageException(
                    "--model: these results hold no models. Use those of fit, or of irf or arx with --save");
        }
        KeyedTable models = results.table(ModelMethod.MODELS.name());
        requireColumns(models.fields().stream().map(Field::name).toList());
        return of(
                method,
                models.pieces()
                        .map(piece -> new StoredModel(
                                String.valueOf(piece.keys().text(0, 0)),
                                String.valueOf(piece.rows().text(0, 0))))
                        .cache());
    }

    /** Those in the folder of {@code --model}. The path of the table itself will do too. */
    public static Models open(ModelMethod method, Arguments arguments, Engine engine) {
        String location = arguments
                .find(ModelMethod.MODEL)
                .filter(text -> !text.isBlank())
                .orElseThrow(() -> new UsageException(
                        method.name() + " needs --model DIR: the results of fit, or of irf or arx with --save"));
        Storage storage = engine.storage();
        try {
            URI place = storage.resolve(location);
            Entry given = storage.status(place)
                    .orElseThrow(() -> new UsageException("--model: there is no folder " + location));
            boolean isTable =
                    !given.folder() || given.name().equals(Format.PARQUET.fileName(ModelMethod.MODELS.name()));
            List<Entry> entries = isTable ? List.of(given) : storage.list(place);
            Entry table = entries.stream()
                    .filter(entry -> isTable
                            || Stream.of(Format.values())
                                    .anyMatch(
                                            format -> entry.name().equals(format.fileName(ModelMethod.MODELS.name()))))
                    .findFirst()
                    .orElseThrow(
                            () -> new UsageException(
                                    "--model: " + location
                                            + " has no table of models. Name the results of fit, or of irf or arx with --save; of a job, the folder of that analysis"));
            Models models = of(
                    method,
                    table.name().endsWith(".parquet")
                            ? engine.readModels(table.uri())
                            : ModelsCsv.read(table.uri(), storage, engine.scheduler()));
            URI manifest =
                    URI.create(table.uri().toString().replaceFirst("/$", "")).resolve(Manifest.FILE);
            return new Models(
                    models.table,
                    models.survey,
                    Stream.concat(entries.stream(), storage.status(manifest).stream())
                            .map(entry -> Places.text(entry.uri()))
                            .toList());
        } catch (IOException | UncheckedIOException e) {
            throw new UsageException("--model: cannot read " + location + ": " + e.getMessage());
        }
    }

    /** In place of those that a step of the same job has yet to fit: enough to check the call, and to read the data. */
    static Models expectedOf(Step.Request fit, Scheduler scheduler) {
        Survey survey = new Survey();
        survey.add(
                "",
                new ModelMethod.Demands(
                        fit.analysis().needs(), List.of(), fit.call().remembered(), 0, 0, Double.NEGATIVE_INFINITY));
        return new Models(scheduler.partition(List.of(), 1), survey, List.of());
    }

    /** Refuses a table with other columns than those of models. */
    public static void requireColumns(List<String> names) {
        if (!names.equals(COLUMNS)) {
            throw new UsageException(
                    names.contains("window")
                            ? "--model: these models are of windows, and a station must have just one. Fit without --window"
                            : "--model: this is no table of models, whose columns are station and model");
        }
    }

    /** The models of these stations. */
    Partitioned<StoredModel> of(HashSet<String> stations) {
        return table.filter(model -> stations.contains(model.station()));
    }

    /** That of a station which has one. */
    StoredModel of(String station) {
        return of(new HashSet<>(Set.of(station))).collect().get(0);
    }

    /** Why a station that has no model fails. */
    StationException lacking() {
        return new StationException("it has no model: "
                + (survey.stations.size() == 1
                        ? "the only one is that of station "
                                + survey.stations.iterator().next()
                        : "fit it first"));
    }

    Set<String> stations() {
        return survey.stations;
    }

    /** What {@code --out} must leave alone. */
    List<String> files() {
        return files;
    }

    /** The arguments with the options that the models remember. What the user gives wins, column by column. */
    Arguments completing(Arguments given, DataOutline data) {
        Map<String, List<String>> remembered =
                survey.options.keySet().iterator().next();
        Arguments arguments = given;
        for (Option<?> option : List.of(GridKeys.STEP, GridKeys.DUPLICATES)) {
            if (!given.has(option) && remembered.containsKey(option.key())) {
                arguments = arguments.with(option, remembered.getOrDefault(option.key(), List.of()));
            }
        }
        Stream<String> rules = remembered.getOrDefault(GridKeys.AGGREGATE.key(), List.of()).stream()
                .filter(rule ->
                        data.columns().find(rule.replaceFirst("=\\w*$", "")).isPresent());
        return arguments
                .with(
                        GridKeys.AGGREGATE,
                        Stream.concat(rules, given.texts(GridKeys.AGGREGATE).stream())
                                .toList())
                .with(
                        GridKeys.DERIVE,
                        formulas(
                                given.texts(GridKeys.DERIVE),
                                remembered.getOrDefault(GridKeys.DERIVE.key(), List.of()),
                                data));
    }

    /** The user's, and then those of the models, but for any that the data cannot feed and the models can do without. */
    private List<String> formulas(List<String> given, List<String> remembered, DataOutline data) {
        ColumnNames replaced =
                new ColumnNames(given.stream().map(Models::defined).toList());
        ColumnNames vital = new ColumnNames(
                Stream.concat(survey.required.keySet().stream().map(Need::name), data.columns().names().stream())
                        .toList());
        List<String> formulas = new ArrayList<>(given);
        GridOptions grid = GridOptions.defaults();
        for (String formula : given) {
            grid = grid.withDerived(formula);
        }
        grid.outline(data);
        for (String formula : remembered) {
            try {
                if (replaced.find(defined(formula)).isEmpty()) {
                    grid.withDerived(formula).outline(data);
                    grid = grid.withDerived(formula);
                    formulas.add(formula);
                }
            } catch (UsageException e) {
                if (vital.find(defined(formula)).isPresent()) {
                    throw new UsageException("--model: the models were fitted with " + e.getMessage());
                }
            }
        }
        return formulas;
    }

    private static String defined(String formula) {
        return formula.split("=", 2)[0].strip();
    }

    /** The columns to read, as the data names them. */
    List<Need> needs(ColumnNames columns) {
        survey.required.forEach((need, station) ->
                columns.require(station.isEmpty() ? "--model" : "the model of station " + station, need.name()));
        return Stream.concat(survey.required.keySet().stream(), survey.optional.stream())
                .flatMap(need -> columns.find(need.name()).map(name -> new Need(name, need.category())).stream())
                .distinct()
                .sorted(Comparator.comparing(Need::name))
                .toList();
    }

    /** The grid with the rows that the models need before the period, and so much more time for derived columns. */
    GridOptions widening(GridOptions grid, double more) {
        return grid.withWarmUp(survey.warmUp + more, survey.start);
    }

    /** The longest of the models' steps. */
    double step() {
        return survey.step;
    }

    /** Whether the models or these arguments have formulas, which may look further back. */
    boolean derives(Arguments given) {
        return given.has(GridKeys.DERIVE)
                || survey.options.keySet().iterator().next().containsKey(GridKeys.DERIVE.key());
    }

    /** What the models ask in all. A demand is kept with the first station that makes it. */
    private static final class Survey implements Serializable {
        private static final long serialVersionUID = 1;

        private final HashSet<String> stations = new HashSet<>();
        private final HashMap<Need, String> required = new HashMap<>();
        private final HashSet<Need> optional = new HashSet<>();
        private final HashMap<Map<String, List<String>>, String> options = new HashMap<>();
        private double step;
        private double warmUp;
        private double start = Double.POSITIVE_INFINITY;
        private String fault = "";

        static Survey of(ModelMethod method, StoredModel model) {
            Survey survey = new Survey();
            survey.stations.add(model.station());
            try {
                survey.add(model.station(), method.demands(model.text()));
            } catch (StationException e) {
                survey.fault = model.station() + ": " + e.getMessage();
            }
            return survey;
        }

        void add(String station, ModelMethod.Demands demands) {
            demands.required().forEach(need -> required.put(need, station));
            optional.addAll(demands.optional());
            options.put(demands.options(), station);
            step = demands.step();
            // Months differ in length, and so do days where the clocks change.
            warmUp = (1.02 * demands.warmUp() + 2) * step;
            start = demands.start();
        }

        Survey merge(Survey other) {
            for (String station : other.stations) {
                if (!stations.add(station)) {
                    throw new UsageException("--model: station " + station + " has two models");
                }
            }
            other.required.forEach((need, station) -> required.merge(need, station, Survey::first));
            other.options.forEach((own, station) -> options.merge(own, station, Survey::first));
            optional.addAll(other.optional);
            step = Math.max(step, other.step);
            warmUp = Math.max(warmUp, other.warmUp);
            start = Math.min(start, other.start);
            fault = fault.isEmpty() ? other.fault : fault;
            return this;
        }

        private static String first(String left, String right) {
            return left.compareTo(right) <= 0 ? left : right;
        }
    }
}

package io.lagwise.engine.spark;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Origin;
import io.lagwise.grid.Selection;
import io.lagwise.ingest.Input;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.layout.Division;
import io.lagwise.ingest.layout.Header;
import io.lagwise.ingest.layout.Roles;
import io.lagwise.ingest.shape.Demand;
import io.lagwise.ingest.shape.Load;
import io.lagwise.ingest.shape.Router;
import io.lagwise.ingest.shape.Shape;
import io.lagwise.ingest.text.Cells;
import io.lagwise.ingest.text.ColumnClues;
import io.lagwise.ingest.text.NumberStyle;
import io.lagwise.ingest.text.NumberText;
import io.lagwise.ingest.time.DateClues;
import io.lagwise.ingest.time.DateOrder;
import io.lagwise.ingest.time.TimeFormat;
import io.lagwise.ingest.time.TimeNames;
import io.lagwise.ingest.time.TimePlan;
import io.lagwise.ingest.time.Zones;
import io.lagwise.parallel.Partitioned;
import io.lagwise.series.TimeAxis;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** A DataFrame, and how its rows are read. One with typed stamps and numbers is not looked at before it is read. */
final class FrameTable implements Input.SelfReading {
    static final int SAMPLE_ROWS = 600;

    private final Dataset<Row> frame;
    private final String name;
    private final String form;
    private final ReadOptions options;
    private final List<String> names;
    private final List<DataType> types;
    private final Roles roles;
    private final RowFilter filter;
    private final Map<Selection, Boolean> checkedDates = new HashMap<>();
    private @Nullable List<List<String>> sample;
    private DateClues.@Nullable Choice dates;
    private @Nullable Division division;
    private boolean searched;

    /** {@code alone} says that no other input could have the options' columns. */
    FrameTable(Dataset<Row> original, String name, String form, ReadOptions options, boolean alone) {
        this.name = name;
        this.form = form;
        this.options = options;
        this.types =
                Stream.of(original.schema().fields()).map(StructField::dataType).toList();
        this.names = Header.complete(List.of(original.columns()), types.size());
        // Under plain names, no dot, quote or backtick of the user's reaches Spark's parser.
        this.frame = original.toDF(
                IntStream.range(0, names.size()).mapToObj(FrameTable::plainName).toArray(String[]::new));
        if (alone) {
            Roles.requireGiven(names, options);
        }
        this.roles = typedTime().orElseGet(() -> Roles.of(names, true, sample(), options, name));
        this.filter = new RowFilter(
                names, types, roles, !types.contains(DataTypes.TimestampNTZType) || RowFilter.takesLocalTimes(frame));
    }

    private static String plainName(int column) {
        return "c" + column;
    }

    static Column column(int column) {
        return functions.col(plainName(column));
    }

    private boolean isStamp(int column) {
        return types.get(column).typeName().startsWith("timestamp")
                || types.get(column).typeName().equals("date");
    }

    boolean isText(int column) {
        return types.get(column).typeName().matches("(string|char|varchar).*");
    }

    private boolean isNumber(int column) {
        return types.get(column) instanceof NumericType || types.get(column).equals(DataTypes.BooleanType);
    }

    /** The roles, if the schema alone tells them: one typed stamp, and no other name that speaks of time. */
    private Optional<Roles> typedTime() {
        int station = Roles.station(names, options);
        if (Roles.wantsRowOrder(names, options)) {
            return Optional.of(Roles.of(names, true, List.of(), options, name));
        }
        List<String> given = Roles.givenTimes(names, options);
        List<Integer> candidates = IntStream.range(0, names.size())
                .filter(column -> {
                    String own = names.get(column);
                    return TimeNames.isPart(own, TimePlan.Role.ZONE)
                            || (given.isEmpty()
                                    ? column != station
                                            && (isStamp(column)
                                                    || TimeNames.isTime(own)
                                                    || TimeNames.isPart(own, TimePlan.Role.HOUR))
                                    : given.contains(own));
                })
                .boxed()
                .toList();
        if (candidates.size() != 1 || !isStamp(candidates.get(0))) {
            return Optional.empty();
        }
        int column = candidates.get(0);
        TimePlan plan = new TimePlan(
                List.of(new TimePlan.Part(column, TimePlan.Role.STAMP)),
                1,
                "",
                Zones.within(names.get(column), options.givenZone()).orElse(options.zone()));
        return Optional.of(new Roles(station, plan, Roles.usedTimes(new ColumnNames(names), options)));
    }

    /** The column as text. An instant is told in UTC, whatever the session's zone. */
    private Column asText(int column) {
        if (types.get(column).equals(DataTypes.TimestampType)) {
            return functions.expr("concat(cast(timestampadd(MICROSECOND, unix_micros(c" + column
                    + ") % 1000000, timestampadd(SECOND, cast(unix_micros(c" + column
                    + ") div 1000000 % 86400 as int), cast(date_from_unix_date(cast(unix_micros(c" + column
                    + ") div 86400000000 as int)) as timestamp_ntz))) as string), 'Z')");
        }
        return column(column).cast(DataTypes.StringType);
    }

    List<List<String>> sample() {
        if (sample == null) {
            sample = texts(frame);
            if (sample.isEmpty()) {
                throw new UsageException("there are no rows of data in " + name);
            }
        }
        return sample;
    }

    List<List<String>> texts(Dataset<Row> rows) {
        Column[] texts = IntStream.range(0, names.size())
                .mapToObj(column ->
                        isText(column) || isNumber(column) || isStamp(column) ? asText(column) : functions.lit(""))
                .toArray(Column[]::new);
        return rows.select(texts).takeAsList(SAMPLE_ROWS).stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(column -> row.isNullAt(column)
                                ? ""
                                : isNumber(column)
                                        ? FrameReader.plain(row.getString(column))
                                        : row.getString(column).strip())
                        .toList())
                .toList();
    }

    private ColumnClues clues(int column) {
        ColumnClues clues = new ColumnClues();
        Cells cells = new Cells(StandardCharsets.UTF_8, name);
        sample().forEach(row -> clues.see(cells.set(List.of(row.get(column))), 0));
        return clues;
    }

    private NumberStyle style(int column, boolean category) {
        return column >= 0 && isText(column) && !category
                ? clues(column).style(new ColumnClues(), false, false, options)
                : new NumberStyle(NumberText.Mark.POINT, "");
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> allColumns() {
        return names;
    }

    @Override
    public List<String> valueColumns() {
        return roles.values(names);
    }

    @Override
    public List<String> numericColumns() {
        return valueColumns().stream()
                .filter(own -> isNumber(names.indexOf(own))
                        || (isText(names.indexOf(own))
                                && clues(names.indexOf(own)).holdsNumbers()))
                .toList();
    }

    @Override
    public Roles roles() {
        return roles;
    }

    @Override
    public boolean hasStation() {
        return roles.station() >= 0 || options.stationFromPath() != null;
    }

    @Override
    public List<String> describe() {
        boolean instants = roles.time().parts().size() == 1
                && types.get(roles.time().columns().get(0)).equals(DataTypes.TimestampType);
        return List.of(
                name + ": " + form,
                "  station: "
                        + (roles.station() >= 0
                                ? "'" + names.get(roles.station()) + "'"
                                : hasStation() ? "from the path" : "no column"),
                "  time: "
                        + (instants
                                ? "'" + names.get(roles.time().columns().get(0)) + "' (instants)"
                                : roles.time().describe(names)));
    }

    @Override
    public Partitioned<Load> read(Demand demand, Selection rows) {
        return read(selected(rows, filter::stations), demand);
    }

    private Dataset<Row> selected(Selection rows, Function<List<String>, Column> byStation) {
        // A table may store an id with its accents apart.
        List<String> stations = rows.stations().stream()
                .flatMap(id -> Stream.of(id, Normalizer.normalize(id, Normalizer.Form.NFD)))
                .distinct()
                .toList();
        Column kept = filter.period(rows).and(byStation.apply(stations));
        return frame.filter(rows.bounded() && keepsToItsDates(rows) ? kept.and(filter.dates(rows)) : kept);
    }

    @Override
    public Map<String, Boolean> variables(List<String> keys) {
        return new FrameSeries(this, options).variables(frame, keys);
    }

    @Override
    public Optional<Division> division(Supplier<Selection> rows) {
        if (!searched) {
            division = new FrameSeries(this, options)
                    .division(() -> selected(rows.get(), filter::likeStations))
                    .orElse(null);
            searched = true;
        }
        return Optional.ofNullable(division);
    }

    boolean isFraction(int column) {
        return types.get(column).typeName().matches("double|float");
    }

    /** The demand for no values. */
    private static Demand stampsAlone() {
        return new Demand(
                new Shape(List.of(), "", "", List.of(), "", Map.of(), List.of()),
                List.of(),
                List.of(),
                0,
                Origin.ONLY_STATION,
                List.of());
    }

    @Override
    public boolean keepsToItsDates(Selection period) {
        List<Integer> columns = filter.dateColumns();
        return !columns.isEmpty()
                && checkedDates.computeIfAbsent(period, key -> {
                    FrameReader reader = reader(stampsAlone(), List.of(), List.of());
                    List<String> keys = columns.stream().map(names::get).toList();
                    return frame.filter(filter.dates(period).and(filter.stations(period.stations())))
                            .select(Stream.concat(columns.stream().map(this::asText), timeColumns(times()).stream())
                                    .toArray(Column[]::new))
                            .javaRDD()
                            .mapPartitions(rows ->
                                    List.of(reader.keepToTheirDates(rows, keys)).iterator())
                            .fold(true, Boolean::logicalAnd);
                });
    }

    /** Looks ever further back from today, so that a source which is up to date is asked only for its last week. */
    @Override
    public OptionalDouble lastTime() {
        Optional<Integer> ordered = filter.orderedTime();
        if (ordered.isEmpty() && filter.dateColumns().isEmpty()) {
            return OptionalDouble.empty();
        }
        for (double days : new double[] {7, 100, 1500, Double.POSITIVE_INFINITY}) {
            Selection recent =
                    Selection.ALL.withPeriod(TimeAxis.time(Instant.now()) - days * 86_400e6, Double.POSITIVE_INFINITY);
            Dataset<Row> rows =
                    recent.bounded() ? frame.filter(filter.period(recent).and(filter.dates(recent))) : frame;
            if (ordered.isPresent()) {
                rows = rows.filter(column(ordered.get()).isNotNull())
                        .orderBy(column(ordered.get()).desc())
                        .limit(SAMPLE_ROWS);
            }
            Optional<Double> last = read(rows, stampsAlone())
                    .reduce(
                            load -> load.batches().stream()
                                    .flatMapToDouble(batch -> Arrays.stream(batch.times()))
                                    .max()
                                    .orElse(Double.NEGATIVE_INFINITY),
                            Math::max)
                    .filter(time -> time > recent.first());
            if (last.isPresent()) {
                return OptionalDouble.of(last.get());
            }
        }
        return OptionalDouble.empty();
    }

    private Partitioned<Load> read(Dataset<Row> rows, Demand demand) {
        List<Column> selected = new ArrayList<>();
        selected.add(
                roles.station() >= 0
                        ? idText(roles.station())
                        : hasStation() ? functions.input_file_name() : functions.lit(demand.station()));
        Router router = new Router(demand, names, name);
        List<String> read = new ArrayList<>();
        List<NumberStyle> styles = new ArrayList<>();
        router.labelColumns().forEach(column -> {
            read.add(names.get(column));
            styles.add(style(column, true));
            selected.add(idText(column));
        });
        router.valueColumns().forEach(column -> {
            boolean numbers = router.reads(column, false);
            if (numbers
                    && !isNumber(column)
                    && !isText(column)
                    && !types.get(column).typeName().equals("void")) {
                throw new UsageException(name + ": column '" + names.get(column) + "' holds "
                        + types.get(column).simpleString() + ", not numbers");
            }
            read.add(names.get(column));
            styles.add(style(column, !numbers));
            selected.add(
                    isNumber(column) && !router.reads(column, true)
                            ? column(column).cast(DataTypes.DoubleType)
                            : asText(column));
        });
        selected.addAll(timeColumns(times()));
        return new OnSpark<>(rows.select(selected.toArray(Column[]::new)).javaRDD())
                .mapPartitions(reader(demand, read, styles)::read);
    }

    private FrameReader reader(Demand demand, List<String> read, List<NumberStyle> styles) {
        FrameReader.Times times = times();
        if (dates == null) {
            dates = dates(times, timeColumns(times));
        }
        return new FrameReader(
                name, demand, options, read, styles, roles.station() < 0 && hasStation(), times, timePlan(), dates);
    }

    /** An id that was stored as the fraction 1001.0 is 1001, as in a text file. */
    Column idText(int id) {
        return isFraction(id)
                ? functions
                        .when(
                                functions
                                        .abs(column(id))
                                        .lt(1e15)
                                        .and(column(id).mod(1).equalTo(0)),
                                column(id).cast(DataTypes.LongType).cast(DataTypes.StringType))
                        .otherwise(asText(id))
                : asText(id);
    }

    private FrameReader.Times times() {
        List<TimePlan.Part> parts = roles.time().parts();
        if (parts.size() != 1) {
            return parts.isEmpty() ? FrameReader.Times.NONE : FrameReader.Times.CELLS;
        }
        int column = parts.get(0).column();
        if (isStamp(column)) {
            return types.get(column).equals(DataTypes.TimestampType)
                    ? FrameReader.Times.INSTANTS
                    : FrameReader.Times.LOCAL;
        }
        return isNumber(column) && !parts.get(0).role().holdsText()
                ? FrameReader.Times.NUMBERS
                : FrameReader.Times.CELLS;
    }

    private List<Column> timeColumns(FrameReader.Times times) {
        return roles.time().columns().stream()
                .map(column -> switch (times) {
                    case INSTANTS -> functions.expr("unix_micros(c" + column + ")");
                    case LOCAL ->
                        functions.expr(
                                types.get(column).typeName().equals("date")
                                        ? "unix_date(c" + column + ") * 86400000000L"
                                        : "timestampdiff(MICROSECOND, TIMESTAMP_NTZ '1970-01-01 00:00:00', c" + column
                                                + ")");
                    case NUMBERS -> column(column).cast(DataTypes.DoubleType);
                    default ->
                        types.get(column).typeName().matches("double|float")
                                ? column(column).cast(DataTypes.DoubleType)
                                : asText(column);
                })
                .toList();
    }

    /** The plan for rows that hold only the time's columns. */
    private TimePlan timePlan() {
        return roles.time().moved(roles.time().columns()::indexOf);
    }

    /** Looks at all dates, but only if those of the sample leave their order or century open. */
    private DateClues.Choice dates(FrameReader.Times times, List<Column> timeColumns) {
        DateOrder given = TimeFormat.of(options.timeFormat()).order();
        DateClues clues = new DateClues();
        if (times == FrameReader.Times.CELLS || times == FrameReader.Times.NUMBERS) {
            TimePlan plan = timePlan();
            ReadOptions own = options;
            String where = name;
            Iterator<Row> first = sample().stream()
                    .map(row -> RowFactory.create(
                            roles.time().columns().stream().map(row::get).toArray()))
                    .iterator();
            if (!FrameReader.dates(first, plan, own, where).isEmpty()) {
                frame.select(timeColumns.toArray(Column[]::new))
                        .javaRDD()
                        .mapPartitions(rows -> List.of(FrameReader.dates(rows, plan, own, where))
                                .iterator())
                        .collect()
                        .forEach(clues::merge);
            }
        }
        return clues.choose(given, name).orElseThrow(() -> clues.ambiguity(name));
    }
}

package io.lagwise.ingest.netcdf;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.lagwise.fault.UsageException;
import io.lagwise.ingest.files.DataFile;
import io.lagwise.ingest.files.LocalFile;
import io.lagwise.ingest.text.Limits;
import io.lagwise.ingest.text.PiecedStream;
import io.lagwise.ingest.text.Shown;
import io.lagwise.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The series of a NetCDF-4 file, in any of the forms that the CF conventions give for stations. They are read as
 * tab-separated text, so that all that holds for text holds for them.
 */
public final class StationSeries {
    private static final Pattern ID =
            Pattern.compile("(?i)(station|site|gauge|feature)s?_?(id|name|no|code|number)?s?");
    private static final Pattern AXIS =
            Pattern.compile("(?i)r?lat(itude)?|r?lon(gitude)?|[xyz]|depth|height|lev(el)?|alt(itude)?");

    private final String file;
    private final List<Variable> variables;
    private final Variable time;
    private final TimeUnits units;
    private final String steps;
    private final String stations;
    private final List<String> ids;
    private final Values.Grid times;
    private final int stepCount;

    /** In a ragged file, the station of each step. */
    private final int @Nullable [] owners;

    private final Map<String, Values> series = new TreeMap<>();
    private final List<String> leftOut = new ArrayList<>();

    /** Reads the file whole, or refuses it with the cause. */
    public static StationSeries of(DataFile file, Storage storage) throws IOException {
        if (file.size() > 2 * Limits.NETCDF_BYTES) {
            throw tooLarge(file.name());
        }
        try (LocalFile local = LocalFile.of(file, storage);
                HdfFile hdf = new HdfFile(local.path())) {
            // A link may lead to another file, and is not followed.
            List<Dataset> all = hdf.getChildren().values().stream()
                    .filter(node -> !node.isLink() && node instanceof Dataset)
                    .map(Dataset.class::cast)
                    .toList();
            Map<Long, String> names = new HashMap<>();
            all.forEach(data -> names.put(data.getAddress(), data.getName()));
            if (all.stream()
                            .mapToDouble(data -> Arrays.stream(data.getDimensions())
                                    .asDoubleStream()
                                    .reduce(data.getDataType().getSize(), (a, b) -> a * b))
                            .sum()
                    > Limits.NETCDF_BYTES) {
                throw tooLarge(file.name());
            }
            return new StationSeries(
                    file.name(),
                    all.stream()
                            .map(data -> Variable.of(data, names))
                            .filter(variable -> !variable.bare())
                            .toList());
        } catch (OutOfMemoryError | StackOverflowError e) {
            throw new UsageException(
                    "cannot read " + file.name() + ": it is damaged, or its variables do not fit in memory");
        }
    }

    private static UsageException tooLarge(String file) {
        return new UsageException(file + " unpacks to more than " + (Limits.NETCDF_BYTES >> 20)
                + " MB, which is the limit for a NetCDF file. Split it, or convert it to Parquet");
    }

    private StationSeries(String file, List<Variable> variables) {
        this.file = file;
        this.variables = variables;
        this.time = time();
        this.units = TimeUnits.of(time, file);
        Optional<Variable> id = find(variable -> variable.text("cf_role").equals("timeseries_id"))
                .or(() -> find(variable -> ID.matcher(variable.name()).matches()
                        && !variable.dimensions().containsAll(time.dimensions())
                        && variable.text("instance_dimension").isEmpty()));
        Optional<Variable> counts = find(variable -> time.dimensions().contains(variable.text("sample_dimension")));
        Optional<Variable> index =
                find(variable -> !variable.text("instance_dimension").isEmpty()
                        && variable.dimensions().equals(time.dimensions()));
        List<String> labels = id.map(Variable::labels).orElse(List.of());
        this.stations = labels.size() > 1
                ? id.orElseThrow().dimensions().get(0)
                : counts.map(variable -> variable.dimensions().get(0))
                        .or(() -> index.map(variable -> variable.text("instance_dimension")))
                        .orElseGet(() -> labels.isEmpty() ? otherDimension() : "");
        this.steps = time.dimensions().stream()
                .filter(name -> !name.equals(stations))
                .max(Comparator.comparingInt(time::length))
                .orElseThrow(() -> refusal("its time has no dimension of its own"));
        this.stepCount = time.length(steps);
        this.times = new Values(time).along(stations, steps);
        this.owners =
                counts.map(this::contiguous).or(() -> index.map(this::indexed)).orElse(null);
        readSeries();
        this.ids = labels.isEmpty() && !stations.isEmpty() ? numbered() : labels;
    }

    private Optional<Variable> find(Predicate<Variable> test) {
        return variables.stream().filter(test).min(Comparator.comparing(Variable::name));
    }

    private UsageException refusal(String cause) {
        return new UsageException(file + " holds no series of stations by the CF conventions: " + cause);
    }

    private Variable time() {
        List<String> bounds =
                variables.stream().map(variable -> variable.text("bounds")).toList();
        return variables.stream()
                .filter(variable -> TimeUnits.isTime(variable)
                        && !variable.dimensions().isEmpty()
                        && !bounds.contains(variable.name()))
                .max(Comparator.comparing((Variable variable) ->
                                variable.text("standard_name").equals("time")
                                        || variable.text("axis").equals("T"))
                        .thenComparing(variable -> variable.name().equalsIgnoreCase("time"))
                        .thenComparing(variable -> variable.dimensions().contains(variable.name())))
                .orElseThrow(
                        () -> refusal("no variable outside its groups has a unit such as 'hours since 2000-01-01'"));
    }

    /** The dimensions along which a variable has several values. */
    private static List<String> extended(Variable variable) {
        return variable.dimensions().stream()
                .filter(name -> variable.length(name) > 1)
                .toList();
    }

    private Stream<Variable> measured() {
        List<String> bounds =
                variables.stream().map(variable -> variable.text("bounds")).toList();
        return variables.stream()
                .filter(variable -> variable.numeric()
                        && !TimeUnits.isTime(variable)
                        && !bounds.contains(variable.name())
                        && variable.text("instance_dimension").isEmpty()
                        && !variable.dimensions().contains(variable.name()));
    }

    /** With no ids, the stations lie along the one dimension that series have besides time, unless that is one of space. */
    private String otherDimension() {
        String last = time.dimensions().get(time.dimensions().size() - 1);
        List<String> others = measured()
                .filter(variable -> variable.dimensions().contains(last))
                .flatMap(variable -> extended(variable).stream())
                .filter(name -> !name.equals(last))
                .distinct()
                .toList();
        return others.size() == 1 && !AXIS.matcher(others.get(0)).matches() ? others.get(0) : "";
    }

    private void readSeries() {
        List<Variable> timed = measured()
                .filter(variable -> variable.dimensions().contains(steps))
                .toList();
        List<String> more = new ArrayList<>();
        for (Variable variable : timed) {
            List<String> extra = extended(variable).stream()
                    .filter(name -> !name.equals(steps) && !name.equals(stations))
                    .toList();
            more.addAll(extra);
            if (extra.isEmpty()) {
                series.put(variable.name(), new Values(variable));
            } else {
                leftOut.add(variable.name());
            }
        }
        if (series.isEmpty()) {
            throw refusal(
                    more.isEmpty()
                            ? "no variable has numbers along '" + steps + "'"
                            : "it is a grid, or has profiles, along "
                                    + Shown.some(more.stream().distinct().toList())
                                    + ". Extract a series for each place first");
        }
    }

    /** The values of the dimension's own variable, or else positions from 1. */
    private List<String> numbered() {
        int count = variables.stream()
                .filter(variable -> variable.dimensions().contains(stations))
                .mapToInt(variable -> variable.length(stations))
                .max()
                .orElse(0);
        return find(variable -> variable.name().equals(stations))
                .map(Variable::labels)
                .orElseGet(() -> IntStream.rangeClosed(1, count)
                        .mapToObj(Integer::toString)
                        .toList());
    }

    private int[] contiguous(Variable counts) {
        Values.Grid sizes = new Values(counts).along(stations, "");
        int[] own = new int[stepCount];
        Arrays.fill(own, -1);
        for (int station = 0, at = 0; station < counts.length(stations); station++) {
            int size = (int) sizes.at(station, 0);
            if (size < 0 || size > stepCount - at) {
                throw refusal("'" + counts.name() + "' counts more rows than there are");
            }
            Arrays.fill(own, at, at + size, station);
            at += size;
        }
        return own;
    }

    private int[] indexed(Variable index) {
        Values.Grid own = new Values(index).along("", steps);
        return IntStream.range(0, stepCount)
                .mapToDouble(step -> own.at(0, step))
                .mapToInt(station -> Double.isNaN(station) ? -1 : (int) station)
                .toArray();
    }

    /** The variables that are no series of a station. */
    public List<String> leftOut() {
        return leftOut;
    }

    private static String cell(String text) {
        return '"' + text.replaceAll("\\p{Cntrl}", " ").replace("\"", "\"\"") + '"';
    }

    /** A header, and a line for each station and time. */
    public InputStream asText() {
        List<Values> columns = List.copyOf(series.values());
        List<Values.Grid> grids =
                columns.stream().map(values -> values.along(stations, steps)).toList();
        List<String> cells = ids.stream().map(id -> cell(id) + "\t").toList();
        long rows = (long) stepCount * (owners == null ? Math.max(1, ids.size()) : 1);
        return new PiecedStream(() -> {}) {
            private long row = -1;

            @Override
            protected @Nullable String nextPiece() {
                if (row < 0) {
                    row = 0;
                    return (ids.isEmpty() ? "time\t" : "station\ttime\t")
                            + series.keySet().stream().map(StationSeries::cell).collect(Collectors.joining("\t"))
                            + "\n";
                }
                if (row == rows) {
                    return null;
                }
                int step = (int) (row % stepCount);
                int station = owners == null ? (int) (row / stepCount) : owners[step];
                row++;
                double count = station < 0 ? Double.NaN : times.at(station, step);
                // Short series are padded to the longest.
                if (Double.isNaN(count)) {
                    return "";
                }
                StringBuilder line = new StringBuilder(
                                ids.isEmpty() ? "" : station < cells.size() ? cells.get(station) : "\t")
                        .append(units.stamp(count));
                for (int column = 0; column < columns.size(); column++) {
                    line.append('\t')
                            .append(columns.get(column).text(grids.get(column).at(station, step)));
                }
                return line.append('\n').toString();
            }
        };
    }
}

package io.lagwise.ingest.shape;

import io.lagwise.fault.UsageException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes each row of a table to the stations and variables that its shape says. Nothing is pivoted in memory. */
public final class Router {
    private final Demand demand;
    private final int[] keys;
    private final int group;
    private final double[] values;

    /** The needs that the table holds, and the column of each. A wide table has its stations' columns here. */
    private final int[] held;

    private final int[] columns;
    private final String[] stations;
    private final List<int[]> series;
    private final Map<String, Integer> seriesOfVariable = new HashMap<>();

    /** The cells of the current row. */
    public interface Row {
        String label(int column);

        /** The cell as a need's number or the code of its label; NaN for a gap. */
        double value(int column, int need, String station);
    }

    /** For rows under these names. */
    public Router(Demand demand, List<String> names, String file) {
        Shape shape = demand.shape();
        this.demand = demand;
        this.keys = shape.keys().stream().mapToInt(names::indexOf).toArray();
        this.group = names.indexOf(shape.group());
        this.values = new double[demand.needs().size()];
        this.series = demand.series();
        this.held = series.stream().flatMapToInt(Arrays::stream).toArray();
        Map<String, Integer> positions = new HashMap<>();
        Map<String, List<Integer>> ofVariable = new HashMap<>();
        for (int column = 0; column < names.size(); column++) {
            positions.put(names.get(column), column);
            ofVariable
                    .computeIfAbsent(shape.names().getOrDefault(names.get(column), ""), key -> new ArrayList<>())
                    .add(column);
        }
        this.stations = shape.stations().stream().filter(positions::containsKey).toArray(String[]::new);
        if (!shape.wide().isEmpty()) {
            this.columns = Stream.of(stations)
                    .mapToInt(station -> positions.getOrDefault(station, -1))
                    .toArray();
        } else if (keys.length > 0) {
            this.columns = new int[] {names.indexOf(shape.value())};
            Map<String, Integer> byName = new HashMap<>();
            IntStream.range(0, series.size() - 1)
                    .forEach(own -> byName.put(demand.variables().get(series.get(own)[0]), own));
            shape.names()
                    .forEach((own, name) -> seriesOfVariable.put(own, byName.getOrDefault(name, series.size() - 1)));
        } else {
            this.columns = Arrays.stream(held)
                    .mapToObj(demand.variables()::get)
                    .mapToInt(name -> only(ofVariable.getOrDefault(name, List.of(-1)), names, name, file))
                    .toArray();
        }
    }

    private static int only(List<Integer> columns, List<String> names, String name, String file) {
        if (columns.size() > 1) {
            throw new UsageException("--rename: in " + file + ", '" + names.get(columns.get(0)) + "' and '"
                    + names.get(columns.get(1)) + "' would both be called '" + name + "'");
        }
        return columns.get(0);
    }

    /** The columns that are read as labels. */
    public IntStream labelColumns() {
        return IntStream.concat(Arrays.stream(keys), IntStream.of(group)).filter(column -> column >= 0);
    }

    /** The columns that are read as values. */
    public IntStream valueColumns() {
        return Arrays.stream(columns)
                .filter(column -> column >= 0 && held.length > 0)
                .distinct();
    }

    /** Whether a column is read for a need of this kind. */
    public boolean reads(int column, boolean category) {
        return IntStream.range(0, held.length)
                .anyMatch(i -> demand.needs().get(held[i]).category() == category
                        && (stations.length > 0 || keys.length > 0 || columns[i] == column));
    }

    /** Adds a row, or gives the reason why it has no place. {@code later} is the time's second meaning, or NaN. */
    public @Nullable String add(Packer packer, Row row, String given, double time, double later) {
        String station = Names.normal(given);
        if (group >= 0) {
            String label = Names.normal(row.label(group));
            if (!station.equals(Load.EVERY_STATION)) {
                packer.join(station, label);
            } else if (label.isEmpty()) {
                return "no value of --shared-by";
            } else {
                station += label;
            }
        }
        if (keys.length > 0) {
            Integer own = seriesOfVariable.get(Shape.variable(keys, column -> column < 0 ? "" : row.label(column)));
            if (own == null) {
                return "no variable";
            }
            addCell(packer, row, columns[0], station, own, time, later);
        } else if (stations.length > 0) {
            for (int column = 0; column < stations.length; column++) {
                addCell(packer, row, columns[column], stations[column], 0, time, later);
            }
        } else if (demand.shape().wide().isEmpty()) {
            packer.turnTo(station);
            for (int i = 0; i < held.length; i++) {
                values[held[i]] = columns[i] < 0 ? Double.NaN : row.value(columns[i], held[i], station);
            }
            packer.add(0, time, later, values);
        }
        return null;
    }

    private void addCell(Packer packer, Row row, int column, String station, int own, double time, double later) {
        packer.turnTo(station);
        int[] needs = series.get(own);
        for (int need : needs) {
            values[need] = column < 0 ? Double.NaN : row.value(column, need, station);
        }
        if (needs.length > 0 || packer.isEmpty(own)) {
            packer.add(own, time, later, values);
        }
    }

    /** Where time is row order: a step with no values, unless none can tell whose it is. */
    public void addGap(Packer packer, String station) {
        Arrays.fill(values, Double.NaN);
        for (String own : keys.length > 0 || group >= 0
                ? new String[0]
                : stations.length > 0 ? stations : new String[] {Names.normal(station)}) {
            packer.turnTo(own);
            packer.add(0, 0, Double.NaN, values);
        }
    }
}

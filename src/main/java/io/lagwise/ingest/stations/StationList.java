package io.lagwise.ingest.stations;

import io.lagwise.analysis.Field;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Notes;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.layout.Roles;
import io.lagwise.ingest.shape.Packer;
import io.lagwise.ingest.text.Gaps;
import io.lagwise.ingest.text.NumberText;
import io.lagwise.ingest.text.Shown;
import io.lagwise.storage.Storage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The file of {@code --stations}: a row for each station, with its position and whatever else is known of it. */
public final class StationList {
    /** No file. */
    public static final StationList NONE = new StationList("", List.of(), List.of());

    private static final Pattern LONGITUDE =
            Pattern.compile("(?i)(.*[\\W_])?(lon|long|lng|longitude|longitud|(geo)?l(ae|ä)nge|längengrad)([\\W_].*)?");
    private static final Pattern LATITUDE =
            Pattern.compile("(?i)(.*[\\W_])?(lat|latitude|latitud|(geo)?breite|breitengrad)([\\W_].*)?");

    private final String file;
    private final List<String> names;
    private final List<List<String>> rows;

    StationList(String file, List<String> names, List<List<String>> rows) {
        this.file = file;
        this.names = names;
        this.rows = rows;
    }

    /** Reads the file that the options name, if they name one. */
    public static StationList read(ReadOptions options, Storage storage) {
        String location = options.stations();
        return location == null ? NONE : ListFile.read(location, options, storage);
    }

    /** The rows of these stations. The id is in the column that names most of them. Those with no row are noted. */
    public StationFacts of(Collection<String> stations, Notes notes) {
        if (names.isEmpty()) {
            return StationFacts.NONE;
        }
        int key = 0;
        Map<String, List<List<String>>> best = Map.of();
        for (int column = 0; column < names.size(); column++) {
            Map<String, List<List<String>>> found = matches(column, stations);
            if (found.size() > best.size() || (found.size() == best.size() && Roles.isStationName(names.get(column)))) {
                key = column;
                best = found;
            }
        }
        Map<String, List<String>> own = new HashMap<>();
        for (String station : stations) {
            List<List<String>> listed =
                    best.getOrDefault(station, List.of()).stream().distinct().toList();
            if (listed.size() > 1) {
                throw new UsageException(
                        "--stations: " + file + " has " + listed.size() + " different rows for '" + station + "'");
            }
            listed.forEach(row -> own.put(station, row));
            notes.add("stations_unlisted", file, "no row has the station's id", listed.isEmpty() ? 1 : 0, station);
        }
        return facts(key, own, notes);
    }

    /** A spreadsheet drops the leading zeros of ids, so they count only where they tell rows apart. */
    private Map<String, List<List<String>>> matches(int column, Collection<String> stations) {
        Map<String, List<List<String>>> exact = rows.stream().collect(Collectors.groupingBy(row -> row.get(column)));
        Map<String, List<List<String>>> loose =
                rows.stream().collect(Collectors.groupingBy(row -> withoutZeros(row.get(column))));
        Set<String> taken = Set.copyOf(stations);
        Map<String, List<List<String>>> found = new HashMap<>();
        for (String station : stations) {
            List<List<String>> own = exact.getOrDefault(
                    station,
                    loose.getOrDefault(withoutZeros(station), List.of()).stream()
                            .filter(row -> !taken.contains(row.get(column)))
                            .toList());
            if (!own.isEmpty()) {
                found.put(station, own);
            }
        }
        return found;
    }

    private static String withoutZeros(String id) {
        return id.startsWith("0") ? id.replaceFirst("^0+(?=\\d+$)", "") : id;
    }

    private StationFacts facts(int key, Map<String, List<String>> own, Notes notes) {
        int longitude = position(LONGITUDE, "x", 360);
        int latitude = position(LATITUDE, "y", 90);
        Gaps gaps = new Gaps(ReadOptions.defaults());
        List<StationFacts.Column> columns = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            boolean placed = longitude >= 0 && latitude >= 0 && (column == longitude || column == latitude);
            boolean numeric = placed || holdsNumbers(column);
            String name = !placed ? names.get(column) : column == longitude ? "longitude" : "latitude";
            Map<String, String> texts = new HashMap<>();
            Map<String, Double> numbers = new HashMap<>();
            for (Map.Entry<String, List<String>> station : own.entrySet()) {
                String cell = station.getValue().get(column);
                double number = number(cell);
                if (gaps.isGap(cell)) {
                    continue;
                }
                texts.put(station.getKey(), cell);
                if (placed && !(Math.abs(number) <= (column == longitude ? 360 : 90))) {
                    notes.add(Packer.CELLS_MISSING, file, "no " + name + " in decimal degrees", 1, Shown.clipped(cell));
                } else {
                    numbers.put(station.getKey(), placed && number > 180 ? number - 360 : number);
                }
            }
            if (column != key) {
                columns.add(new StationFacts.Column(numeric ? Field.real(name) : Field.text(name), texts, numbers));
            }
        }
        return new StationFacts(columns);
    }

    /** The column with such a name; or the one named as an axis, if all its numbers can be degrees. */
    private int position(Pattern spelled, String axis, double largest) {
        return IntStream.range(0, names.size())
                .filter(column -> spelled.matcher(names.get(column)).matches()
                        || (names.get(column).equalsIgnoreCase(axis)
                                && holdsNumbers(column)
                                && rows.stream().noneMatch(row -> Math.abs(number(row.get(column))) > largest)))
                .boxed()
                .min(Comparator.comparing((Integer column) -> names.get(column).equalsIgnoreCase(axis))
                        .thenComparing(column -> !holdsNumbers(column))
                        .thenComparing(column -> !names.get(column).matches("(?i)l(ong|at)itude")))
                .orElse(-1);
    }

    /** A code with a leading zero is text. */
    private boolean holdsNumbers(int column) {
        return rows.stream()
                .map(row -> row.get(column))
                .allMatch(cell -> Gaps.isUsualWord(cell) || (!Double.isNaN(number(cell)) && !cell.matches("0\\d+")));
    }

    private static double number(String cell) {
        return NumberText.parse(
                cell, cell.lastIndexOf(',') > cell.lastIndexOf('.') ? NumberText.Mark.COMMA : NumberText.Mark.POINT);
    }
}

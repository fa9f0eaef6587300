package io.lagwise.output;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.series.TimeAxis;
import io.lagwise.storage.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stations table as points for a GIS, in GeoJSON (RFC 7946). */
public final class GeoJson {
    /** The name of the file in the result folder. */
    public static final String FILE = "stations.geojson";

    private GeoJson() {}

    /** Whether the table has the columns of a position. */
    public static boolean suits(KeyedTable stations) {
        return Stream.of("longitude", "latitude")
                .allMatch(name -> stations.table().fields().stream()
                        .anyMatch(field -> field.name().equals(name) && field.kind() != Field.Kind.TEXT));
    }

    /** A feature on each line, with the row as its properties. A row without a position has no geometry. */
    public static void write(KeyedTable stations, OutputStream out) throws IOException {
        String opening = "\n";
        out.write("{\"type\":\"FeatureCollection\",\"features\":[".getBytes(StandardCharsets.UTF_8));
        for (KeyedTable.Piece piece : stations.pieces().collect()) {
            Map<String, @Nullable Object> properties = new LinkedHashMap<>();
            addCells(stations.keys(), piece.keys(), stations.calendar(), properties);
            addCells(stations.table().fields(), piece.rows(), stations.calendar(), properties);
            out.write((opening + Json.compact(feature(properties))).getBytes(StandardCharsets.UTF_8));
            opening = ",\n";
        }
        out.write("\n]}\n".getBytes(StandardCharsets.UTF_8));
    }

    private static Map<String, @Nullable Object> feature(Map<String, @Nullable Object> properties) {
        Map<String, @Nullable Object> feature = new LinkedHashMap<>();
        feature.put("type", "Feature");
        feature.put(
                "geometry",
                properties.get("longitude") instanceof Number east && properties.get("latitude") instanceof Number north
                        ? new TreeMap<>(Map.of("type", "Point", "coordinates", List.of(east, north)))
                        : null);
        feature.put("properties", properties);
        return feature;
    }

    private static void addCells(List<Field> fields, Rows row, boolean calendar, Map<String, @Nullable Object> cells) {
        for (int c = 0; c < fields.size(); c++) {
            Field field = fields.get(c);
            cells.put(
                    field.name(),
                    field.kind() == Field.Kind.TEXT ? row.text(0, c) : cell(row.number(0, c), field.kind(), calendar));
        }
    }

    /** JSON has no infinity, so that is null too. */
    private static @Nullable Object cell(double value, Field.Kind kind, boolean calendar) {
        if (!Double.isFinite(value)) {
            return null;
        }
        return switch (kind) {
            case FLAG -> value != 0;
            case WHOLE -> (long) value;
            case TIME -> calendar ? TimeAxis.instant(value).toString() : (Object) value;
            default -> value;
        };
    }
}

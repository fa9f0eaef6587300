package io.lagwise.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A result table, read back. An empty cell is an empty string. */
public record Csv(List<String> header, List<Map<String, String>> rows) {
    /** Reads {@code FOLDER/TABLE.csv}. */
    public static Csv read(Path folder, String table) {
        return read(folder.resolve(table + ".csv"));
    }

    /** Reads a file with a header. */
    public static Csv read(Path file) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.setNullValue("");
        settings.setEmptyValue("");
        settings.setMaxCharsPerColumn(-1);
        settings.trimValues(false);
        settings.getFormat().setComment('\0');
        List<String[]> lines = new CsvParser(settings).parseAll(file.toFile(), StandardCharsets.UTF_8);
        List<String> header = List.of(lines.get(0));
        List<Map<String, String>> rows = new ArrayList<>();
        for (String[] line : lines.subList(1, lines.size())) {
            Map<String, String> row = new LinkedHashMap<>();
            IntStream.range(0, line.length).forEach(c -> row.put(header.get(c), line[c]));
            rows.add(row);
        }
        return new Csv(header, rows);
    }

    /** Writes stations of plain arrays with the columns station and step first. NaN is an empty cell. */
    public static Path write(Path file, Map<String, Map<String, double[]>> stations) throws IOException {
        List<String> names = List.copyOf(stations.values().iterator().next().keySet());
        StringBuilder text = new StringBuilder("station,step," + String.join(",", names) + "\n");
        stations.forEach((station, columns) -> {
            for (int j = 0; j < columns.get(names.get(0)).length; j++) {
                text.append(station).append(',').append(j);
                for (String name : names) {
                    text.append(',')
                            .append(Double.isNaN(columns.get(name)[j]) ? "" : Double.toString(columns.get(name)[j]));
                }
                text.append('\n');
            }
        });
        return Files.writeString(file, text);
    }

    /** The rows in which a column has this value. */
    public Csv where(String column, String value) {
        assertThat(header).contains(column);
        return new Csv(
                header,
                rows.stream().filter(row -> row.get(column).equals(value)).toList());
    }

    /** One column. */
    public List<String> texts(String column) {
        assertThat(header).contains(column);
        return rows.stream().map(row -> row.get(column)).toList();
    }

    /** One column, with NaN for an empty cell. */
    public double[] numbers(String column) {
        return texts(column).stream()
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }

    /** Fails the test unless the other has the same rows in the same order, with numbers within a share of the column's largest. */
    public void assertCloseTo(Csv other, double tolerance) {
        assertThat(header).isEqualTo(other.header);
        assertThat(rows).isNotEmpty().hasSameSizeAs(other.rows);
        for (String column : header) {
            if (!texts(column).stream().allMatch(cell -> cell.matches("|-?\\d[\\d.]*(E-?\\d+)?"))) {
                assertThat(texts(column)).as(column).isEqualTo(other.texts(column));
                continue;
            }
            double largest = Arrays.stream(numbers(column))
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .max()
                    .orElse(0);
            assertThat(numbers(column)).as(column).containsExactly(other.numbers(column), within(tolerance * largest));
        }
    }
}

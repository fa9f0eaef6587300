package io.lagwise.ingest;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.Need;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Origin;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** Clean, comma-separated files with one header, read in parallel. */
final class CsvSource implements Source {
    private final List<String> files;
    private final Supplier<SparkSession> spark;
    private final ColumnNames columns;
    private final Roles roles;
    private final ReadOptions options;
    private final String header;
    private final boolean calendar;

    CsvSource(List<FileStatus> found, ReadOptions options, Configuration hadoop, Supplier<SparkSession> spark)
            throws IOException {
        this.files = found.stream().map(file -> file.getPath().toString()).toList();
        this.spark = spark;
        this.options = options;
        Path path = found.get(0).getPath();
        try (BufferedReader reader = new BufferedReader(
                new InputStreamReader(path.getFileSystem(hadoop).open(path), StandardCharsets.UTF_8))) {
            header = reader.readLine();
            String first = reader.readLine();
            if (header == null || first == null) {
                throw new UsageException(path + " is empty: it has no rows of data");
            }
            columns = new ColumnNames(List.of(parser().parseLine(header)));
            roles = Roles.of(columns, options);
            calendar = roles.time() != null
                    && !CleanText.isNumber(
                            parser().parseLine(first)[columns.names().indexOf(roles.time())]);
        }
    }

    private static CsvParser parser() {
        CsvParserSettings settings = new CsvParserSettings();
        settings.setNullValue("");
        settings.setEmptyValue("");
        return new CsvParser(settings);
    }

    @Override
    public ColumnNames columns() {
        return columns;
    }

    @Override
    public Reading read(List<Need> needs) {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.get().sparkContext());
        JavaRDD<Load> loads = context.emptyRDD();
        for (int source = 0; source < files.size(); source++) {
            Lines lines = new Lines(files.get(source), source, header, columns.names(), roles, calendar, needs);
            loads = loads.union(context.textFile(files.get(source)).mapPartitionsWithIndex(lines::pack, false));
        }
        return new Reading(loads, new Origin(files, needs, calendar, options.zone()), roles.time() == null);
    }

    private record Lines(
            String file, int source, String header, List<String> names, Roles roles, boolean calendar, List<Need> needs)
            implements Serializable {
        Iterator<Load> pack(int part, Iterator<String> lines) {
            Packer packer = new Packer(needs, source, part);
            CsvParser parser = parser();
            int station = roles.station() == null ? -1 : names.indexOf(roles.station());
            int time = roles.time() == null ? -1 : names.indexOf(roles.time());
            int[] positions =
                    needs.stream().mapToInt(need -> names.indexOf(need.name())).toArray();
            double[] values = new double[positions.length];
            return packer.pack(lines, line -> {
                if (line.equals(header) || line.isBlank()) {
                    return;
                }
                String[] cells = parser.parseLine(line);
                if (cells == null || cells.length != names.size()) {
                    throw new UsageException(file + ": this line does not have " + names.size() + " fields: " + line);
                }
                String id = station < 0 ? Roles.ONLY_STATION : cells[station];
                for (int c = 0; c < values.length; c++) {
                    String cell = cells[positions[c]];
                    values[c] = needs.get(c).category() && !CleanText.isGap(cell)
                            ? packer.code(c, id, cell)
                            : CleanText.number(cell, file);
                }
                packer.add(
                        id,
                        time < 0
                                ? 0
                                : calendar ? CleanText.stamp(cells[time], file) : CleanText.number(cells[time], file),
                        values);
            });
        }
    }
}

package io.lagwise.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

class ExcerptTest {
    private static final Table RECORD =
            Table.of("predictions", Field.time("time"), Field.real("observed"), Field.real("predicted"));
    private static final Table LABELLED =
            Table.of("coefficients", Field.time("time"), Field.text("term"), Field.real("coefficient"));
    private static final Table CURVES =
            Table.of("irf", Field.text("input"), Field.whole("lag"), Field.real("lag_time"), Field.real("irf"));

    private static List<List<@Nullable Object>> cells(Excerpt excerpt) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        Table table = excerpt.table();
        for (int row = 0; row < excerpt.rows().size(); row++) {
            List<@Nullable Object> cells = new ArrayList<>();
            for (int column = 0; column < table.fields().size(); column++) {
                cells.add(RowCells.get(table, excerpt.rows(), row, column));
            }
            rows.add(cells);
        }
        return rows;
    }

    private static double[] column(Rows rows, int column) {
        return IntStream.range(0, rows.size())
                .mapToDouble(row -> rows.number(row, column))
                .toArray();
    }

    /** With ties, empty cells, gaps, and times on both sides of 0. */
    private static Rows record(int size, Random random) {
        Rows rows = new Rows(RECORD);
        double time = -random.nextInt(size);
        for (int row = 0; row < size; row++) {
            time += random.nextInt(200) == 0 ? random.nextInt(5000) + 1 : 1;
            rows.add(3600e6 * time, random.nextInt(50), random.nextInt(10) == 0 ? null : random.nextGaussian());
        }
        return rows;
    }

    @Test
    void partsMergeInAnyOrderIntoTheExcerptOfTheWhole() {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            Rows whole = record(2 + random.nextInt(4000), random);
            int limit = 20 + random.nextInt(600);
            List<Excerpt> parts = new ArrayList<>();
            for (int from = 0, to; from < whole.size(); from = to) {
                to = Math.min(whole.size(), from + random.nextInt(900));
                parts.add(Excerpt.of(RECORD, RowCells.pick(RECORD, whole, IntStream.range(from, to)), limit));
            }
            Collections.shuffle(parts, random);
            Excerpt merged = parts.stream().reduce(Excerpt::merge).orElseThrow();

            assertThat(cells(merged)).isEqualTo(cells(Excerpt.of(RECORD, whole, limit)));
            assertThat(merged.total()).isEqualTo(whole.size());
            assertThat(merged.rows().size()).isLessThanOrEqualTo(limit);
        }
    }

    @Test
    void everyStretchKeepsItsFirstStepAndItsExtremes() {
        Rows whole = record(20_000, new Random(2));
        Excerpt excerpt = Excerpt.of(RECORD, whole, 500);
        Function<Rows, Map<Double, List<Double>>> outline = rows -> {
            Map<Double, List<Double>> outlines = new TreeMap<>();
            for (int row = 0; row < rows.size(); row++) {
                double value = rows.number(row, 1);
                outlines.merge(
                        Math.floor(rows.number(row, 0) / excerpt.stretch()),
                        List.of(rows.number(row, 0), value, value),
                        (a, b) -> List.of(a.get(0), Math.min(a.get(1), value), Math.max(a.get(2), value)));
            }
            return outlines;
        };
        assertThat(outline.apply(excerpt.rows())).hasSizeGreaterThan(40).isEqualTo(outline.apply(whole));
    }

    @Test
    void aRecordWithASourceKeepsItsPeakAndItsOneFilledStep() {
        Table table = Table.of("predictions", Field.time("time"), Field.real("observed"), Field.text("source"));
        Rows rows = new Rows(table);
        for (int step = 0; step < 20_000; step++) {
            rows.add(
                    step,
                    step == 7001 ? null : (Object) (step == 123 ? 9 : Math.sin(step)),
                    step == 7001 ? "filled" : "observed");
        }
        Rows kept = Excerpt.of(table, rows, 200).rows();
        assertThat(kept.size()).isLessThanOrEqualTo(200);
        assertThat(column(kept, 0)).contains(123, 7001);
    }

    @Test
    void anExcerptTravelsByKryo() {
        Excerpt excerpt = Excerpt.of(RECORD, record(500, new Random(3)), 100);
        SerializerInstance kryo = new KryoSerializer(new SparkConf()).newInstance();
        ClassTag<Excerpt> type = ClassTag$.MODULE$.apply(Excerpt.class);
        assertThat(cells(kryo.deserialize(kryo.serialize(excerpt, type), type))).isEqualTo(cells(excerpt));
    }

    @Test
    void aStrayStampDoesNotCoarsenTheRest() {
        Rows rows = new Rows(RECORD);
        IntStream.range(0, 10_000).forEach(step -> rows.add(step, Math.sin(step), Math.cos(step)));
        rows.add(1e12, 0, 0);
        assertThat(Excerpt.of(RECORD, rows, 1000).rows().size()).isBetween(500, 1000);
    }

    @Test
    void aStepOfSeveralRowsStaysWhole() {
        Rows rows = new Rows(LABELLED);
        for (int step = 0; step < 5000; step++) {
            for (String term : List.of("a", "b", "c")) {
                rows.add(step, term, Math.sin(step));
            }
        }
        List<List<@Nullable Object>> kept = cells(Excerpt.of(LABELLED, rows, 600));
        assertThat(kept).hasSizeBetween(300, 600);
        assertThat(kept.stream()
                        .collect(Collectors.groupingBy(row -> String.valueOf(row.get(0))))
                        .values())
                .allMatch(step -> step.size() == 3);
    }

    @Test
    void longCurvesKeepTheirEndsAndPeaks() {
        Rows rows = new Rows(CURVES);
        for (int lag = 0; lag <= 5000; lag++) {
            rows.add("rain", lag, lag, lag == 3217 ? 9 : Math.exp(-lag / 100.0));
        }
        for (int lag = -2000; lag <= 2000; lag++) {
            rows.add("sun", lag, lag, lag == -77 ? -9 : 0);
        }
        Rows kept = Excerpt.of(CURVES, rows, 400).rows();
        assertThat(kept.size()).isLessThanOrEqualTo(400);
        assertThat(column(kept, 1)).containsSubsequence(0, 1, 3217, 5000, -2000, -77, 2000);
    }
}

package io.lagwise.inspect;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.fault.UsageException;
import io.lagwise.series.Block;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Layout;
import io.lagwise.series.Numbers;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Counts each column's values and gaps, and says when they fall. A constant or empty column is no fault. */
public final class InspectAnalysis implements Analysis {
    /** The count, gaps and range of each column. */
    public static final Table COLUMNS = Table.of(
            "columns",
            Field.text("column"),
            Field.whole("present"),
            Field.whole("missing"),
            Field.real("min"),
            Field.real("mean"),
            Field.real("max"),
            Field.real("sum"));

    /** The share of the steps in {@code [start, end)} that have a value. */
    public static final Table COVERAGE =
            Table.of("coverage", Field.text("column"), Field.time("start"), Field.time("end"), Field.real("share"));

    private static final long serialVersionUID = 1;

    private final List<String> columns;

    /** Inspects these numeric columns. */
    public InspectAnalysis(List<String> columns) {
        if (columns.isEmpty()) {
            throw new UsageException("no column holds numbers, apart from the station and the time");
        }
        this.columns = columns.stream().distinct().toList();
    }

    @Override
    public String name() {
        return "inspect";
    }

    @Override
    public List<Need> needs() {
        return columns.stream().map(Need::number).toList();
    }

    @Override
    public List<Field> stationFields() {
        return List.of(Field.time("first"), Field.time("last"), Field.text("step"), Field.whole("steps"));
    }

    @Override
    public List<Table> tables() {
        return List.of(COLUMNS, COVERAGE);
    }

    @Override
    public void analyse(Series series, Findings findings) {
        Layout layout = series.layout();
        TimeAxis axis = layout.axis();
        Bins bins = Bins.of(layout);
        Census census = series.blocks(Overlap.NONE).pass(block -> Census.of(block, bins), Census::merge);
        for (String name : columns) {
            ColumnStats stats = census.stats()[layout.column(name)];
            boolean any = stats.present() > 0;
            findings.rows(COLUMNS)
                    .add(
                            name,
                            stats.present(),
                            layout.steps() - stats.present(),
                            any ? stats.min() : Double.NaN,
                            stats.mean(),
                            any ? stats.max() : Double.NaN,
                            stats.sum());
            addCoverage(findings.rows(COVERAGE), name, census.present()[layout.column(name)], bins, axis);
        }
        findings.station()
                .set("first", axis.timeAt(layout.start()))
                .set("last", axis.timeAt(layout.end() - 1))
                .set("step", axis.describeStep())
                .set("steps", layout.steps())
                .summarise(Numbers.counted(layout.steps(), "step")
                        + (axis.unit().equals("steps") ? "" : " of " + axis.describeLag(1)) + ", from "
                        + axis.describe(layout.start()) + " to " + axis.describe(layout.end() - 1));
    }

    /** Neighbouring bins with the same share become one row, so a complete record costs one. */
    private static void addCoverage(Rows rows, String column, long[] present, Bins bins, TimeAxis axis) {
        double[] shares = new double[bins.count()];
        Arrays.setAll(shares, bin -> present[bin] / (double) (bins.startOf(bin + 1) - bins.startOf(bin)));
        for (int bin = 0, end; bin < shares.length; bin = end) {
            end = bin + 1;
            while (end < shares.length && shares[end] == shares[bin]) {
                end++;
            }
            rows.add(column, axis.timeAt(bins.startOf(bin)), axis.timeAt(bins.startOf(end)), shares[bin]);
        }
    }

    /** Steps {@code [start, end)} in bins of one width, but for the last. */
    private record Bins(long start, long end, long width) implements Serializable {
        private static final int MOST = 120;

        static Bins of(Layout layout) {
            return new Bins(layout.start(), layout.end(), (layout.steps() - 1) / MOST + 1);
        }

        int count() {
            return binOf(end - 1) + 1;
        }

        int binOf(long index) {
            return (int) ((index - start) / width);
        }

        long startOf(int bin) {
            return Math.min(end, start + bin * width);
        }
    }

    /** Each column's statistics, and its count of values in each bin. */
    private record Census(ColumnStats[] stats, long[][] present) implements Serializable {
        static Census of(Block block, Bins bins) {
            Census census = new Census(new ColumnStats[block.width()], new long[block.width()][bins.count()]);
            Arrays.fill(census.stats, ColumnStats.of(new double[0], 0, 0));
            for (int from = block.from(), to; from < block.to(); from = to) {
                int bin = bins.binOf(block.indexAt(from));
                to = (int) Math.min(block.to(), from + bins.startOf(bin + 1) - block.indexAt(from));
                for (int c = 0; c < block.width(); c++) {
                    ColumnStats part = ColumnStats.of(block.column(c), from, to);
                    census.stats[c] = census.stats[c].merge(part);
                    census.present[c][bin] += part.present();
                }
            }
            return census;
        }

        Census merge(Census other) {
            ColumnStats.mergeEach(stats, other.stats);
            for (int c = 0; c < present.length; c++) {
                for (int bin = 0; bin < present[c].length; bin++) {
                    present[c][bin] += other.present[c][bin];
                }
            }
            return this;
        }
    }
}

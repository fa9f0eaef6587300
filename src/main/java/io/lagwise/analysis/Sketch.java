package io.lagwise.analysis;

import io.lagwise.series.Block;
import io.lagwise.series.TimeAxis;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A stretch of a station's record, for the report alone: the output beside its simulation, and the inputs. See {@link
 * Findings#sketch}. NaN is a gap.
 */
public final class Sketch {
    /** The report draws no more inputs than this. */
    public static final int MOST_INPUTS = 6;

    private static final Table OUTPUT = Table.of(
            "record",
            Field.time("time"),
            Field.real("observed"),
            Field.real("simulated"),
            Field.real("residual"),
            Field.real("lower"),
            Field.real("upper"));

    private final double[] times;
    private final int from;
    private final Map<Table, Rows> tables = new LinkedHashMap<>();
    private int inputs;

    /** Steps at these rising times, the first of which is at position {@code from} of the arrays that follow. */
    public Sketch(double[] times, int from) {
        this.times = times;
        this.from = from;
    }

    /** A block's own steps. The arrays that follow are as long as the block's. */
    public static Sketch of(Block block, TimeAxis axis) {
        double[] times = new double[block.to() - block.from()];
        Arrays.setAll(times, step -> axis.timeAt(block.indexAt(block.from() + step)));
        return new Sketch(times, block.from());
    }

    /** Adds the output, and what the inputs alone make of it. */
    public Sketch output(double[] observed, double[] simulated) {
        return output(observed, simulated, gaps(), gaps());
    }

    /** The same, with the simulation's band. */
    public Sketch output(double[] observed, double[] simulated, double[] lower, double[] upper) {
        double[] residual = new double[from + times.length];
        Arrays.setAll(residual, j -> observed[j] - simulated[j]);
        return add(OUTPUT, observed, simulated, residual, lower, upper);
    }

    /** Names the output, for a command whose options do not. */
    public Sketch named(String output) {
        return add(Table.of("output " + output, Field.time("time")));
    }

    /** Adds an input. */
    public Sketch input(String name, double[] values) {
        return input(name, values, gaps());
    }

    /** The same, with its share: how far it moves the simulation from where its mean would leave it. */
    public Sketch input(String name, double[] values, double[] share) {
        Table table = Table.of("input " + name, Field.time("time"), Field.real("value"), Field.real("share"));
        return inputs++ < MOST_INPUTS ? add(table, values, share) : this;
    }

    /** An array with no values. */
    public double[] gaps() {
        double[] gaps = new double[from + times.length];
        Arrays.fill(gaps, Double.NaN);
        return gaps;
    }

    /** Steps with no value at all are left out, since their number depends on where blocks are cut. */
    private Sketch add(Table table, double[]... values) {
        double[][] columns = new double[values.length + 1][times.length];
        int size = 0;
        for (int step = 0; step < times.length; step++) {
            boolean any = false;
            columns[0][size] = times[step];
            for (int c = 0; c < values.length; c++) {
                columns[c + 1][size] = values[c][from + step];
                any |= !Double.isNaN(values[c][from + step]);
            }
            size += any ? 1 : 0;
        }
        for (int c = 0; c < columns.length && size < times.length; c++) {
            columns[c] = Arrays.copyOf(columns[c], size);
        }
        tables.put(table, Rows.ofNumbers(table, columns));
        return this;
    }

    /** All that was added, in order. */
    public Map<Table, Rows> tables() {
        return tables;
    }
}

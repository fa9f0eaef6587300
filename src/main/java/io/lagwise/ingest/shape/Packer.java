package io.lagwise.ingest.shape;

import io.lagwise.analysis.Need;
import io.lagwise.fault.Secrets;
import io.lagwise.grid.Batch;
import io.lagwise.grid.Notes;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.text.Cells;
import io.lagwise.ingest.text.Gaps;
import io.lagwise.ingest.text.NumberStyle;
import io.lagwise.ingest.text.Shown;
import io.lagwise.ingest.time.RepeatedHours;
import io.lagwise.series.Layout;
import io.lagwise.series.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Packs rows into one batch for each station, so that the shuffle moves arrays and not rows, and counts what is left out. */
public final class Packer {
    public static final String ROWS_SKIPPED = "rows_skipped";
    public static final String CELLS_MISSING = "cells_missing";
    public static final String FILES_SKIPPED = "files_skipped";

    /** A load is full at this many cells. */
    private static final int CELLS = 1 << 20;

    /** Past so many different tokens, the rest are counted together. */
    private static final int TOKENS = 20;

    private final List<Need> needs;
    private final boolean[] categories;
    private final Gaps gaps;
    private final String file;
    private final int source;
    private final List<int[]> series;
    private final Set<String> counted;
    private final Map<String, @Nullable Buffer[]> buffers = new LinkedHashMap<>();
    private final Map<String, Map<String, Tally>> tallies = new HashMap<>();
    private Notes notes = new Notes();
    private Labels labels = new Labels();
    private RepeatedHours repeated = new RepeatedHours();
    private long order;
    private int cells;
    private String station = "";
    private @Nullable Buffer[] current = new Buffer[0];
    private boolean counting = true;

    /** {@code part} is the position of this task's share in its file. */
    public Packer(Demand demand, ReadOptions options, String file, int part) {
        this.needs = demand.needs();
        this.series = demand.series();
        this.counted = Set.copyOf(demand.counted());
        this.categories = new boolean[needs.size()];
        IntStream.range(0, needs.size())
                .forEach(column -> categories[column] = needs.get(column).category());
        this.gaps = new Gaps(options);
        this.file = file;
        this.source = demand.source();
        this.order = (long) part << 32;
    }

    private static final class Tally {
        final String sample;
        long count;

        Tally(String sample) {
            this.sample = sample;
        }
    }

    public void note(String kind, String detail, long count, String sample) {
        notes.add(kind, file, detail, count, sample);
    }

    /** Counts one row or cell. Only the first of its kind makes its sample. */
    public void count(String kind, String detail, Supplier<String> sample) {
        Map<String, Tally> own = tallies.computeIfAbsent(kind, key -> new HashMap<>());
        Tally tally = own.get(detail);
        if (tally == null) {
            tally = own.computeIfAbsent(
                    own.size() < TOKENS ? detail : "other text", key -> new Tally(Shown.clipped(sample.get())));
        }
        tally.count++;
    }

    /** A cell's number, the code of its label, or NaN for a gap. */
    public double value(int column, String station, Cells cells, int cell, NumberStyle style, Supplier<String> line) {
        if (cells.isEmpty(cell)) {
            return missing("empty", line);
        }
        if (categories[column]) {
            String label = cells.text(cell);
            if (gaps.isGap(label)) {
                return missing(label, line);
            }
            labels.add(needs.get(column).name(), station, label);
            return Layout.code(label);
        }
        double value = style.read(cells, cell, needs.get(column).name(), file);
        return Double.isNaN(value) || gaps.isGap(value) ? missing(cells.text(cell), line) : value;
    }

    /** The number, or NaN if it marks a gap. */
    public double value(double number, Supplier<String> line) {
        return Double.isNaN(number) || gaps.isGap(number)
                ? missing(Double.isNaN(number) ? "NaN" : Numbers.rounded(number, 8), line)
                : number;
    }

    public double missing(String token, Supplier<String> line) {
        if (counting) {
            count(CELLS_MISSING, token.length() > 40 ? token.substring(0, 40) + "..." : token, line);
        }
        return Double.NaN;
    }

    /** Makes this the station of the cells and rows that follow. */
    void turnTo(String next) {
        if (current.length == 0 || !next.equals(station)) {
            station = next;
            current = buffers.computeIfAbsent(next, key -> new Buffer[series.size()]);
            counting = counted.isEmpty() || counted.contains(next) || next.startsWith(Load.EVERY_STATION);
        }
    }

    /** Whether this load has no row yet of one of the station's series. */
    boolean isEmpty(int own) {
        return current[own] == null;
    }

    /** Records a station's value of {@code --shared-by}. */
    void join(String member, String group) {
        if (!group.isEmpty()) {
            labels.join(member, group);
        }
    }

    /** Adds a row to one of the station's series, from a value for each need. {@code later} is the time's second meaning, or NaN. */
    void add(int own, double time, double later, double[] values) {
        Buffer buffer = current[own];
        if (buffer == null) {
            buffer = new Buffer(series.get(own));
            current[own] = buffer;
        }
        if (!Double.isNaN(later)) {
            double before = buffer.size == 0 || buffer.lastRepeated == buffer.size - 1
                    ? Double.NaN
                    : buffer.times[buffer.size - 1];
            repeated.add(station, source + own, order, buffer.size, new double[] {time, later, before});
            buffer.lastRepeated = buffer.size;
        }
        buffer.add(time, values);
        cells += buffer.needs.length + 1;
    }

    public boolean full() {
        return cells >= CELLS;
    }

    /** Hands over all that was added since the last time, which came from so many lines. */
    public Load drain(LineCount lines) {
        ArrayList<Batch> batches = new ArrayList<>();
        double[] before = new double[0];
        for (Map.Entry<String, @Nullable Buffer[]> own : buffers.entrySet()) {
            for (int i = 0; i < series.size(); i++) {
                Buffer buffer = own.getValue()[i];
                if (buffer != null) {
                    // The variables of a long table and the stations of a wide one mostly have the same stamps.
                    before = Arrays.equals(before, 0, before.length, buffer.times, 0, buffer.size)
                            ? before
                            : Arrays.copyOf(buffer.times, buffer.size);
                    batches.add(new Batch(own.getKey(), source + i, order, before, buffer.values(needs.size())));
                }
            }
        }
        tallies.forEach((kind, own) -> own.forEach((detail, tally) -> {
            note(kind, Secrets.hiddenInUris(detail), tally.count, tally.sample);
            tally.count = 0;
        }));
        Load load = new Load(batches, notes, labels, repeated, lines);
        buffers.clear();
        notes = new Notes();
        labels = new Labels();
        repeated = new RepeatedHours();
        current = new Buffer[0];
        cells = 0;
        order++;
        return load;
    }

    private static final class Buffer {
        private static final double[] NONE = new double[0];

        private final int[] needs;
        private final double[][] columns;
        private double[] times = NONE;
        private int size;
        private int lastRepeated = -1;

        Buffer(int[] needs) {
            this.needs = needs;
            columns = new double[needs.length][0];
        }

        void add(double time, double[] values) {
            if (size == times.length) {
                times = Arrays.copyOf(times, Math.max(8, size * 2));
                Arrays.setAll(columns, c -> Arrays.copyOf(columns[c], times.length));
            }
            times[size] = time;
            for (int c = 0; c < columns.length; c++) {
                columns[c][size] = values[needs[c]];
            }
            size++;
        }

        /** A column for each need. One with nothing but gaps takes no room. */
        double[][] values(int width) {
            double[][] values = new double[width][];
            Arrays.fill(values, NONE);
            for (int c = 0; c < columns.length; c++) {
                values[needs[c]] = Arrays.stream(columns[c], 0, size).allMatch(Double::isNaN)
                        ? NONE
                        : Arrays.copyOf(columns[c], size);
            }
            return values;
        }
    }
}

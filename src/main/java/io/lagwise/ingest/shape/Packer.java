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
    private final Map<String, Buffer> buffers = new LinkedHashMap<>();
    private final Map<String, Map<String, Tally>> tallies = new HashMap<>();
    private Notes notes = new Notes();
    private Labels labels = new Labels();
    private RepeatedHours repeated = new RepeatedHours();
    private long order;
    private int rows;
    private String lastStation = "";
    private @Nullable Buffer last;

    /** {@code part} is the position of this task's share in its file. */
    public Packer(List<Need> needs, ReadOptions options, String file, int source, int part) {
        this.needs = needs;
        this.categories = new boolean[needs.size()];
        IntStream.range(0, needs.size())
                .forEach(column -> categories[column] = needs.get(column).category());
        this.gaps = new Gaps(options);
        this.file = file;
        this.source = source;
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
        count(CELLS_MISSING, token.length() > 40 ? token.substring(0, 40) + "..." : token, line);
        return Double.NaN;
    }

    /** Adds a row, whose values are copied. {@code later} is the time's second meaning, or NaN. */
    public void add(String station, double time, double later, double[] values) {
        if (last == null || !station.equals(lastStation)) {
            last = buffers.computeIfAbsent(station, key -> new Buffer(needs.size()));
            lastStation = station;
        }
        if (!Double.isNaN(later)) {
            double before =
                    last.size == 0 || last.lastRepeated == last.size - 1 ? Double.NaN : last.times[last.size - 1];
            repeated.add(station, source, order, last.size, new double[] {time, later, before});
            last.lastRepeated = last.size;
        }
        last.add(time, values);
        rows++;
    }

    public boolean full() {
        return rows * (needs.size() + 1L) >= CELLS;
    }

    /** Hands over all that was added since the last time. */
    public Load drain() {
        ArrayList<Batch> batches = new ArrayList<>();
        buffers.forEach((station, buffer) -> {
            buffer.resize(buffer.size);
            batches.add(new Batch(station, source, order, buffer.times, buffer.columns));
            for (int column = 0; column < categories.length; column++) {
                Suspects.note(buffer.columns[column], needs.get(column).name(), file, notes);
            }
        });
        tallies.forEach((kind, own) -> own.forEach((detail, tally) -> {
            note(kind, Secrets.hiddenInUris(detail), tally.count, tally.sample);
            tally.count = 0;
        }));
        Load load = new Load(batches, notes, labels, repeated);
        buffers.clear();
        notes = new Notes();
        labels = new Labels();
        repeated = new RepeatedHours();
        last = null;
        rows = 0;
        order++;
        return load;
    }

    private static final class Buffer {
        private final double[][] columns;
        private double[] times = new double[0];
        private int size;
        private int lastRepeated = -1;

        Buffer(int width) {
            columns = new double[width][0];
        }

        public void add(double time, double[] values) {
            if (size == times.length) {
                resize(Math.max(8, size * 2));
            }
            times[size] = time;
            for (int c = 0; c < columns.length; c++) {
                columns[c][size] = values[c];
            }
            size++;
        }

        void resize(int capacity) {
            times = Arrays.copyOf(times, capacity);
            Arrays.setAll(columns, c -> Arrays.copyOf(columns[c], capacity));
        }
    }
}

package io.lagwise.ingest;

import io.lagwise.analysis.Need;
import io.lagwise.grid.Batch;
import io.lagwise.grid.Notes;
import io.lagwise.series.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Packs rows into one batch for each station, so that the shuffle moves arrays and not rows. */
final class Packer {
    /** A load is full at this many cells. */
    private static final int CELLS = 1 << 20;

    private final List<Need> needs;
    private final int source;
    private final Map<String, Buffer> buffers = new LinkedHashMap<>();
    private Notes notes = new Notes();
    private Labels labels = new Labels();
    private long order;
    private int rows;
    private String lastStation = "";
    private @Nullable Buffer last;

    /** {@code part} is the position of this task's share in its file. */
    Packer(List<Need> needs, int source, int part) {
        this.needs = needs;
        this.source = source;
        this.order = (long) part << 32;
    }

    Notes notes() {
        return notes;
    }

    /** The number that stands for a label of a category column. */
    double code(int column, String station, String label) {
        labels.add(needs.get(column).name(), station, label);
        return Layout.code(label);
    }

    /** Adds a row. The values are copied. */
    void add(String station, double time, double[] values) {
        if (last == null || !station.equals(lastStation)) {
            last = buffers.computeIfAbsent(station, key -> new Buffer(needs.size()));
            lastStation = station;
        }
        last.add(time, values);
        rows++;
    }

    boolean full() {
        return rows * (needs.size() + 1L) >= CELLS;
    }

    /** Hands over all that was added since the last time. */
    Load drain() {
        ArrayList<Batch> batches = new ArrayList<>();
        buffers.forEach((station, buffer) -> {
            buffer.resize(buffer.size);
            batches.add(new Batch(station, source, order, buffer.times, buffer.columns));
        });
        Load load = new Load(batches, notes, labels);
        buffers.clear();
        notes = new Notes();
        labels = new Labels();
        last = null;
        rows = 0;
        order++;
        return load;
    }

    /** Loads of the rows that {@code consumer} adds to this packer. */
    <T> Iterator<Load> pack(Iterator<T> input, Consumer<T> consumer) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return input.hasNext();
            }

            @Override
            public Load next() {
                while (input.hasNext() && !full()) {
                    consumer.accept(input.next());
                }
                return drain();
            }
        };
    }

    private static final class Buffer {
        private final double[][] columns;
        private double[] times = new double[0];
        private int size;

        Buffer(int width) {
            columns = new double[width][0];
        }

        void add(double time, double[] values) {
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

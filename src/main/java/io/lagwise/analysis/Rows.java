package io.lagwise.analysis;

import io.lagwise.series.Block;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows of one table, stored by column. An empty cell is null in a text column and NaN in any other. */
public final class Rows implements Serializable {
    private static final long serialVersionUID = 1;

    private final boolean[] isText;
    private final double[][] numbers;
    private final @Nullable String[][] texts;
    private int size;
    private int capacity;

    public Rows(Table table) {
        int width = table.fields().size();
        isText = new boolean[width];
        numbers = new double[width][0];
        texts = new String[width][0];
        for (int c = 0; c < width; c++) {
            isText[c] = table.fields().get(c).kind() == Field.Kind.TEXT;
        }
    }

    /** Rows of a table without text, from its columns. The arrays are not copied. */
    public static Rows ofNumbers(Table table, double[]... columns) {
        Rows rows = new Rows(table);
        System.arraycopy(columns, 0, rows.numbers, 0, rows.numbers.length);
        rows.size = columns[0].length;
        rows.capacity = rows.size;
        return rows;
    }

    /** Rows of a table of a time and numbers: one for each of the block's own steps at which some column has a value. */
    public static Rows ofSteps(Table table, Block block, TimeAxis axis) {
        int[] steps = IntStream.range(block.from(), block.to())
                .filter(step -> hasValue(block, step))
                .toArray();
        double[][] columns = new double[block.width() + 1][steps.length];
        Arrays.setAll(columns[0], row -> axis.timeAt(block.indexAt(steps[row])));
        for (int c = 0; c < block.width(); c++) {
            double[] values = block.column(c);
            Arrays.setAll(columns[c + 1], row -> values[steps[row]]);
        }
        return ofNumbers(table, columns);
    }

    private static boolean hasValue(Block block, int step) {
        for (int c = 0; c < block.width(); c++) {
            if (!Double.isNaN(block.column(c)[step])) {
                return true;
            }
        }
        return false;
    }

    /** Adds a row of strings, numbers and booleans, in the order of the table's columns. Null is an empty cell. */
    public void add(@Nullable Object... cells) {
        if (cells.length != isText.length) {
            throw new IllegalArgumentException(cells.length + " cells for " + isText.length + " columns");
        }
        reserve(size + 1);
        for (int c = 0; c < cells.length; c++) {
            Object cell = cells[c];
            if (isText[c]) {
                texts[c][size] = (String) cell;
            } else if (cell instanceof Boolean flag) {
                numbers[c][size] = flag ? 1 : 0;
            } else {
                numbers[c][size] = cell == null ? Double.NaN : ((Number) cell).doubleValue();
            }
        }
        size++;
    }

    /** Adds the rows of the same table after these, and returns these. */
    public Rows append(Rows other) {
        reserve(size + other.size);
        for (int c = 0; c < isText.length; c++) {
            if (isText[c]) {
                System.arraycopy(other.texts[c], 0, texts[c], size, other.size);
            } else {
                System.arraycopy(other.numbers[c], 0, numbers[c], size, other.size);
            }
        }
        size += other.size;
        return this;
    }

    private void reserve(int rows) {
        if (rows <= capacity) {
            return;
        }
        capacity = Math.max(rows, Math.max(4, capacity + capacity / 2));
        for (int c = 0; c < isText.length; c++) {
            if (isText[c]) {
                texts[c] = Arrays.copyOf(texts[c], capacity);
            } else {
                numbers[c] = Arrays.copyOf(numbers[c], capacity);
            }
        }
    }

    public int size() {
        return size;
    }

    /** A cell of any column but a text column. A flag is 0 or 1. */
    public double number(int row, int column) {
        return numbers[column][row];
    }

    public @Nullable String text(int row, int column) {
        return texts[column][row];
    }
}

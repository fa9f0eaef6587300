package io.lagwise.regression;

import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.numeric.Convolution;
import io.lagwise.numeric.Correlator;
import io.lagwise.series.Block;
import io.lagwise.series.Numbers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The columns of a regression: the constant, then each term's. The last term is the output, from lag 0: its first
 * column is the target, and the others are the autoregressive terms.
 */
public record Design(List<Term> terms) implements Serializable {
    /** No heap raises the limit on columns past this. */
    private static final int WIDEST = 30_000;

    /** The triangles and squares that a fit holds at once, in bytes for each squared column, with room to spare. */
    private static final int BYTES_PER_CELL = 36;

    /** The same for a fit whose {@link Gram} stays compact: two inverse factors. */
    private static final int BYTES_PER_COMPACT_CELL = 16;

    public Design {
        terms = List.copyOf(terms);
    }

    /** The most columns that one fit can have in a heap of so many bytes. */
    public static int widest(long heap) {
        return widest(heap, false);
    }

    /** The same, or more if the fit is {@code compact}: without weights, knots or a penalty, and with few gaps. */
    public static int widest(long heap, boolean compact) {
        return (int) Math.min(WIDEST, Math.sqrt((double) heap / (compact ? BYTES_PER_COMPACT_CELL : BYTES_PER_CELL)));
    }

    /** Refuses a call whose fit is too wide for a heap. {@code Long.MAX_VALUE} stands for one that is not known yet. */
    public static void requireRoom(long coefficients, long heap) {
        requireRoom(coefficients, heap, false);
    }

    /** The same for a fit that may prove compact. */
    public static void requireRoom(long coefficients, long heap, boolean compact) {
        if (coefficients > widest(heap, compact)) {
            throw new UsageException(tooWide(coefficients, heap, compact, ""));
        }
    }

    /** Fails a station whose fit is too wide for this JVM's heap. */
    public static void requireRoomHere(long coefficients, boolean compact) {
        long heap = Runtime.getRuntime().maxMemory();
        if (coefficients > widest(heap, compact)) {
            throw new StationException(tooWide(coefficients, heap, compact, ""));
        }
    }

    /** Fails a station whose fit has proved not to be compact, and is too wide for the heap where it is solved. */
    static void requireTriangle(int width, long heap) {
        if (width - 1 > widest(heap)) {
            throw new StationException(
                    tooWide(width - 1, heap, false, " for a record with many gaps or nearly collinear lags"));
        }
    }

    private static String tooWide(long coefficients, long heap, boolean compact, String when) {
        return "--lags: the fit would have " + Numbers.counted(coefficients, "coefficient") + ", and the limit with "
                + (widest(heap, compact) == WIDEST ? "any amount" : (heap >> 20) + " MB") + " of memory is "
                + Numbers.counted(widest(heap, compact), "coefficient") + when
                + ": use fewer lags, inputs or classes, or --lag-knots where the command has it";
    }

    /** The first column of a term. */
    public int offset(int term) {
        int offset = 1;
        for (int t = 0; t < term; t++) {
            offset += terms.get(t).width();
        }
        return offset;
    }

    /** The number of columns, with the constant and the target. */
    public int width() {
        return offset(terms.size());
    }

    /** The target's column, which is also the count of the constant's and the inputs' columns. */
    public int target() {
        return offset(terms.size() - 1);
    }

    public Term output() {
        return terms.get(terms.size() - 1);
    }

    public List<Term> inputs() {
        return terms.subList(0, terms.size() - 1);
    }

    /** The term that a column other than the constant belongs to. */
    public int termOf(int column) {
        int term = 0;
        for (int end = 1 + terms.get(0).width();
                end <= column;
                end += terms.get(term).width()) {
            term++;
        }
        return term;
    }

    /** With so many more lags on every term: the design for that autoregressive order. */
    public Design deepened(int order) {
        return new Design(terms.stream().map(term -> term.deepened(order)).toList());
    }

    /** Where this design's columns lie in a deepened one. */
    public int[] columnsIn(Design deeper) {
        int[] columns = new int[width()];
        for (int t = 0, c = 1; t < terms.size(); t++) {
            int offset = deeper.offset(t);
            for (int k = 0; k < terms.get(t).width(); k++) {
                columns[c++] = offset + k;
            }
        }
        return columns;
    }

    public boolean hasKnots() {
        return terms.stream().anyMatch(term -> !term.knots().isEmpty());
    }

    /** X times a vector, at positions {@code [from, to)} of an array as long as the block's. */
    public double[] times(double[] coefficients, Block block, int from, int to) {
        double[] out = new double[block.length()];
        Arrays.fill(out, from, to, coefficients[0]);
        int offset = 1;
        for (Term term : terms) {
            Convolution.add(
                    term.expand(coefficients, offset), term.first(), block.column(term.column()), from, to, out);
            offset += term.width();
        }
        return out;
    }

    /** X' times the values at positions {@code [from, to)}. */
    public double[] transposeTimes(double[] values, Block block, int from, int to) {
        double[] sums = new double[width()];
        if (hasKnots()) {
            DesignTile tile = new DesignTile(this, to - from);
            for (int start = from; start < to; start += tile.capacity()) {
                tile.fill(block, start, to).addProjection(values, sums);
            }
            return sums;
        }
        for (int j = from; j < to; j++) {
            sums[0] += values[j];
        }
        Correlator correlator = new Correlator(
                values, from, to, terms.stream().mapToInt(Term::lags).max().orElse(1));
        int offset = 1;
        for (Term term : terms) {
            System.arraycopy(
                    correlator.against(block.column(term.column()), term.first(), term.lags()),
                    0,
                    sums,
                    offset,
                    term.lags());
            offset += term.width();
        }
        return sums;
    }
}

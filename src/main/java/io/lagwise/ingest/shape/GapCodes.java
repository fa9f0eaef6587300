package io.lagwise.ingest.shape;

import io.lagwise.analysis.Need;
import io.lagwise.grid.Batch;
import io.lagwise.grid.Notes;
import io.lagwise.grid.Origin;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * Finds codes for a gap by their form and their distance from the rest of a station's column. Those of batches merge,
 * so that the verdict does not depend on how the files were cut.
 */
public final class GapCodes implements Serializable {
    private static final long serialVersionUID = 1;

    /** The most codes that are looked for in a batch's column. */
    private static final int LAYERS = 8;

    private final HashMap<Key, Values> columns = new HashMap<>();

    private record Key(String station, int column) implements Serializable {}

    /** How often a code occurs, and the first file with it. */
    private record Use(long count, int source) implements Serializable {
        Use plus(Use other) {
            return new Use(count + other.count, Math.min(source, other.source));
        }
    }

    /** The extreme values that look like codes, and the range of the rest. */
    private static final class Values implements Serializable {
        private static final long serialVersionUID = 1;

        final TreeMap<Double, Use> codes = new TreeMap<>();
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        double magnitudes;
        long count;

        /** Whether all the rest fit single precision, and whether some have all its digits. */
        boolean fitSingle = true;

        boolean fillSingle;

        static Values of(double[] column, int source) {
            Values rest = between(column, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            TreeMap<Double, Use> codes = new TreeMap<>();
            for (int layer = 0; layer < LAYERS && rest.count > 0; layer++) {
                double[] extremes = DoubleStream.of(rest.low, rest.high)
                        .filter(CodeForm::isCode)
                        .toArray();
                if (extremes.length == 0) {
                    break;
                }
                for (double code : extremes) {
                    codes.put(
                            code,
                            new Use(
                                    Arrays.stream(column)
                                            .filter(value -> value == code)
                                            .count(),
                                    source));
                }
                rest = between(
                        column,
                        codes.containsKey(rest.low) ? Math.nextUp(rest.low) : rest.low,
                        codes.containsKey(rest.high) ? Math.nextDown(rest.high) : rest.high);
            }
            rest.codes.putAll(codes);
            return rest;
        }

        private static Values between(double[] column, double from, double to) {
            Values values = new Values();
            for (double value : column) {
                if (value >= from && value <= to) {
                    values.low = value < values.low ? value : values.low;
                    values.high = value > values.high ? value : values.high;
                    values.magnitudes += Math.abs(value);
                    values.count++;
                    values.fitSingle &= value == (float) value;
                    values.fillSingle |= (Float.floatToRawIntBits((float) value) & 0xf) != 0;
                }
            }
            return values;
        }

        Values merge(Values other) {
            other.codes.forEach((code, use) -> codes.merge(code, use, Use::plus));
            low = Math.min(low, other.low);
            high = Math.max(high, other.high);
            magnitudes += other.magnitudes;
            count += other.count;
            fitSingle &= other.fitSingle;
            fillSingle |= other.fillSingle;
            return this;
        }

        double largest() {
            return count == 0 ? 0 : Math.max(Math.abs(low), Math.abs(high));
        }

        /** Six nines are no accident, and there a flood's peak does not count as the rest. */
        boolean isGap(double code) {
            int nines = CodeForm.isRoundedNines(code) && fitSingle && fillSingle ? 8 : CodeForm.nines(code);
            double size = Math.abs(code);
            return largest() == 0
                    ? nines >= 5 && size > 1e4
                    : (nines >= 3 && size > 1000 * largest())
                            || (nines >= 6 && size > 10 * largest() && size > 1000 * magnitudes / (double) count);
        }

        /** Far from the rest for its spread, or the only value below zero. A code that recurs need be less far. */
        boolean isSuspect(double code, long uses) {
            double distance = Math.max(low - code, code - high);
            return count > 0
                    && Math.abs(code) >= 9
                    && (distance > (high - low) * (uses > 1 && CodeForm.nines(code) > 2 ? 0.5 : 1)
                            || (code < 0 && low >= 0));
        }
    }

    /** Looks at one batch. */
    public void see(Batch batch) {
        for (int column = 0; column < batch.values().length; column++) {
            if (batch.values()[column].length > 0) {
                columns.merge(
                        new Key(batch.station(), column),
                        Values.of(batch.values()[column], batch.source()),
                        Values::merge);
            }
        }
    }

    /** Adds the other to this. */
    public void merge(GapCodes other) {
        other.columns.forEach((key, values) -> columns.merge(key, values, Values::merge));
    }

    /** Notes the codes at the counted stations, or at all if there are none, and gives those that are gaps. */
    public Verdict judge(Origin origin, Collection<String> counted, Notes notes) {
        Map<Integer, Values> network = new HashMap<>();
        columns.forEach((key, values) ->
                network.computeIfAbsent(key.column(), column -> new Values()).merge(values));
        HashMap<Key, HashSet<Double>> gaps = new HashMap<>();
        columns.forEach((key, own) -> {
            Need need = origin.columns().get(key.column());
            // A station that is dead or dry throughout has no rest of its own.
            Values rest = new Values().merge(own.largest() > 0 ? own : network.getOrDefault(key.column(), own));
            Notes told = counted.isEmpty()
                            || counted.contains(key.station())
                            || key.station().startsWith(Load.EVERY_STATION)
                    ? notes
                    : new Notes();
            own.codes.entrySet().stream()
                    .filter(code -> !need.category())
                    .sorted(Comparator.comparingDouble(code -> Math.abs(code.getKey())))
                    .forEach(found -> {
                        double code = found.getKey();
                        Use use = found.getValue();
                        String file = origin.files().get(use.source());
                        String what = CodeForm.text(code) + " in '" + need.name() + "'";
                        if (rest.isGap(code)) {
                            gaps.computeIfAbsent(key, any -> new HashSet<>()).add(code);
                            told.add(
                                    Packer.CELLS_MISSING,
                                    file,
                                    what + ", a code far beyond the rest; --keep-sentinels keeps it",
                                    use.count(),
                                    "");
                        } else if (rest.isSuspect(code, use.count())) {
                            told.add(
                                    "values_suspect",
                                    file,
                                    what + " was read as a value; if it marks gaps, add --missing "
                                            + CodeForm.text(code) + ", which holds for every column",
                                    use.count(),
                                    "");
                        } else if (rest.count > 0 || Math.abs(code) < 9) {
                            rest.merge(Values.between(new double[] {code}, code, code));
                        }
                    });
        });
        return new Verdict(gaps);
    }

    /** The codes that are gaps. */
    public static final class Verdict implements Serializable {
        private static final long serialVersionUID = 1;

        private final HashMap<Key, HashSet<Double>> gaps;

        private Verdict(HashMap<Key, HashSet<Double>> gaps) {
            this.gaps = gaps;
        }

        public boolean isEmpty() {
            return gaps.isEmpty();
        }

        /** The batch without them. */
        public Batch apply(Batch batch) {
            double[][] values = batch.values().clone();
            for (int column = 0; column < values.length; column++) {
                HashSet<Double> codes = gaps.get(new Key(batch.station(), column));
                if (codes != null) {
                    values[column] = Arrays.stream(values[column])
                            .map(value -> codes.contains(value) ? Double.NaN : value)
                            .toArray();
                }
            }
            return batch.with(batch.station(), values);
        }
    }
}

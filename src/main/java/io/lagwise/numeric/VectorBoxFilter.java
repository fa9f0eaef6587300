package io.lagwise.numeric;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Tests a vector of points at once. Loaded only where the vector module is present. */
final class VectorBoxFilter implements BoxFilter {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    static BoxFilter create() {
        return new VectorBoxFilter();
    }

    @Override
    public int near(double[][] columns, int from, int to, double[] low, double[] high, double radius, int[] picked) {
        // The last vector reads past the range, so the end of the arrays is left to the scalar twin.
        if (columns.length == 0 || to + LANES > columns[0].length) {
            return SCALAR.near(columns, from, to, low, high, radius, picked);
        }
        int count = 0;
        for (int start = from; start < to; start += LANES) {
            VectorMask<Double> inside = SPECIES.maskAll(true);
            for (int c = 0; c < columns.length; c++) {
                DoubleVector values = DoubleVector.fromArray(SPECIES, columns[c], start);
                inside = inside.and(values.sub(high[c]).compare(VectorOperators.LE, radius))
                        .and(values.sub(low[c]).compare(VectorOperators.GE, -radius));
            }
            if (inside.anyTrue()) {
                for (int position = start; position < Math.min(to, start + LANES); position++) {
                    long signs = 0;
                    for (int c = 0; c < columns.length; c++) {
                        signs |= Double.doubleToRawLongBits(radius - (columns[c][position] - high[c]))
                                | Double.doubleToRawLongBits(radius - (low[c] - columns[c][position]));
                    }
                    picked[count] = position;
                    count += (int) (~signs >>> 63);
                }
            }
        }
        return count;
    }
}

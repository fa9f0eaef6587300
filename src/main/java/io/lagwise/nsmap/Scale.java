package io.lagwise.nsmap;

import java.io.Serializable;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Takes values to about 0 and 1, so that neither an offset nor the units cost digits. */
record Scale(double centre, double spread) implements Serializable {
    /** The median, which a spike does not move, and the standard deviation: 1 where that is 0. */
    static Scale of(double[] values) {
        double median = new Median().evaluate(values);
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value - median));
        }
        if (largest == 0) {
            return new Scale(median, 1);
        }
        double sum = 0;
        double squares = 0;
        for (double value : values) {
            double share = (value - median) / largest;
            sum += share;
            squares += share * share;
        }
        return new Scale(median, largest * Math.sqrt((squares - sum * sum / values.length) / values.length));
    }

    double apply(double value) {
        return (value - centre) / spread;
    }

    double undo(double scaled) {
        return centre + scaled * spread;
    }
}

package io.lagwise.regression;

import java.util.ArrayList;
import java.util.List;

/** Places knots as evenly on a logarithmic scale as whole lags allow (Kirchner 2022, section 6). */
public final class LagKnots {
    private LagKnots() {}

    /** So many offsets from 0 to {@code last}, or none for a count of 0. */
    public static List<Integer> place(int count, int last) {
        List<Integer> knots = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            if (i < 2 || i == count - 1) {
                knots.add(i < 2 ? i : last);
                continue;
            }
            int previous = knots.get(i - 1);
            double ratio = Math.pow((double) last / previous, 1.0 / (count - i));
            knots.add((ratio - 1) * previous > 1 ? (int) (previous * ratio) : previous + 1);
        }
        return List.copyOf(knots);
    }
}

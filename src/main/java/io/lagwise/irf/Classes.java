package io.lagwise.irf;

import io.lagwise.fault.StationException;
import io.lagwise.model.Signal;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Layout;
import io.lagwise.series.Numbers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The crossed classes of a station's splits. With no split there is one, which holds every step. */
record Classes(List<Covariate> covariates) implements Serializable {
    static final int MOST = 100;

    static Classes settle(List<Split> splits, Layout layout, Blocks blocks) {
        Classes classes = new Classes(splits.stream()
                .map(split -> Covariate.settle(split, layout, blocks))
                .toList());
        double count = classes.covariates.stream().mapToDouble(Covariate::bins).reduce(1, (a, b) -> a * b);
        if (count > MOST) {
            throw new StationException(tooMany(count));
        }
        return classes;
    }

    static String tooMany(double count) {
        return "--split gives " + Numbers.plain(count) + " classes, and the limit is " + MOST
                + ": use fewer splits or fewer bounds";
    }

    int count() {
        return covariates.stream().mapToInt(Covariate::bins).reduce(1, (a, b) -> a * b);
    }

    /** The class of each position, from 0, or -1 where a covariate is missing. */
    int[] of(Block block) {
        int[] classes = new int[block.length()];
        for (Covariate covariate : covariates) {
            int[] bins = covariate.bins(block);
            int count = covariate.bins();
            for (int j = 0; j < classes.length; j++) {
                classes[j] = classes[j] < 0 || bins[j] < 0 ? -1 : classes[j] * count + bins[j];
            }
        }
        return classes;
    }

    /** The signal in one class, and 0 in the others. */
    Signal confined(Signal signal, int index) {
        Signal confined = signal;
        int rest = index;
        for (int c = covariates.size() - 1; c >= 0; c--) {
            confined = confined.times(
                    covariates.get(c).indicator(rest % covariates.get(c).bins()));
            rest /= covariates.get(c).bins();
        }
        return confined;
    }

    /** The signal where a step has a class, and else a gap. */
    Signal classed(Signal signal) {
        return covariates.stream()
                .map(covariate -> covariate.within(Double.NaN, Double.NaN))
                .reduce(signal, Signal::times);
    }

    IrfClass describe(int index, long count) {
        List<IrfClass.Condition> conditions = new ArrayList<>();
        int rest = index;
        for (int c = covariates.size() - 1; c >= 0; c--) {
            conditions.add(
                    0, covariates.get(c).condition(rest % covariates.get(c).bins()));
            rest /= covariates.get(c).bins();
        }
        return new IrfClass(index + 1, List.copyOf(conditions), count);
    }
}

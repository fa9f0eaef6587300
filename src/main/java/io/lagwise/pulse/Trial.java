package io.lagwise.pulse;

import java.io.Serializable;

/**
 * One model that a search tried.
 *
 * @param start how the search came to it
 * @param rows the number of innovations
 * @param lags the lags that the measure is summed over
 * @param measure the method's own measure
 * @param ratio the dependence over that of independent innovations
 * @param settled whether the search came to rest
 */
record Trial(String start, PulseModel model, int rows, int lags, double measure, double ratio, boolean settled)
        implements Serializable {

    int order() {
        return model.order();
    }

    /** The measure with a penalty for the free coefficients (Scargle 1981, eq. 150 and 184). */
    double score(PulseMethod method) {
        return switch (method) {
            case BURG, YULE_WALKER, L1, L1_ITERATED -> measure * (rows + order() + 1) / (rows - order() - 1);
            default -> measure * (rows + order()) / (rows - order()) / lags;
        };
    }
}

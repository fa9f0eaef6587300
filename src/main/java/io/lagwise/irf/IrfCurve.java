package io.lagwise.irf;

import io.lagwise.regression.Response;
import java.io.Serializable;

/**
 * One response per unit of input, and what it belongs to.
 *
 * @param classNumber from 1, or 0 without splits
 * @param segment from 1, or 0 for an average and without input knots
 * @param level the input at the segment's upper knot, or NaN
 * @param base the lowest knot, from which the input counts: 0 unless it has negative values; NaN without a segment
 */
public record IrfCurve(
        String input, int classNumber, Kind kind, int segment, double level, double base, Response response)
        implements Serializable {
    /** With input knots, each input has a response at each level, and two averages over them. */
    public enum Kind {
        RESPONSE,
        /** Each step's response per unit, weighted by its input. */
        AVERAGE,
        /** The plain mean over the steps that have input. */
        UNWEIGHTED_AVERAGE
    }
}

package io.lagwise.irf;

import io.lagwise.numeric.Kernels;
import io.lagwise.regression.Response;
import io.lagwise.series.Blocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A reported response as a weighted sum of the responses to one branch's segments.
 *
 * @param firstSeries the place of the branch's first segment in the design
 * @param segment from 1, or 0 for a response that belongs to none
 */
record Mixture(Branch branch, int firstSeries, IrfCurve.Kind kind, int segment, double[] weights) {
    /** Every reported response of a station. */
    static List<Mixture> all(Inputs inputs, Blocks blocks) {
        List<Branch> branches = inputs.branches();
        double[][] totals = branches.get(0).knots().isEmpty() ? new double[0][] : inputs.totals(blocks);
        List<Mixture> mixtures = new ArrayList<>();
        for (int b = 0, first = 0;
                b < branches.size();
                first += branches.get(b++).segments()) {
            Branch branch = branches.get(b);
            int segments = branch.segments();
            if (branch.knots().isEmpty()) {
                mixtures.add(new Mixture(branch, first, IrfCurve.Kind.RESPONSE, 0, new double[] {1}));
                continue;
            }
            // Per unit of input at a knot, each segment below counts by its width (Kirchner 2022, eq. 43).
            for (int knot = 1; knot <= segments; knot++) {
                mixtures.add(new Mixture(
                        branch,
                        first,
                        IrfCurve.Kind.RESPONSE,
                        knot,
                        shares(IntStream.range(0, knot)
                                .mapToDouble(branch::width)
                                .toArray())));
            }
            mixtures.add(
                    new Mixture(branch, first, IrfCurve.Kind.AVERAGE, 0, shares(Arrays.copyOf(totals[b], segments))));
            mixtures.add(new Mixture(
                    branch,
                    first,
                    IrfCurve.Kind.UNWEIGHTED_AVERAGE,
                    0,
                    shares(Arrays.copyOfRange(totals[b], segments, 2 * segments))));
        }
        return mixtures;
    }

    private static double[] shares(double[] amounts) {
        double sum = Arrays.stream(amounts).sum();
        return Arrays.stream(amounts).map(amount -> amount / sum).toArray();
    }

    double[] of(double[][] responses) {
        if (weights.length == 1) {
            return responses[firstSeries];
        }
        double[] mixed = new double[responses[0].length];
        for (int i = 0; i < weights.length; i++) {
            Kernels.BEST.addScaled(weights[i], responses[firstSeries + i], 0, mixed, 0, mixed.length);
        }
        return mixed;
    }

    IrfCurve curve(Response response, boolean split) {
        double level = segment == 0 ? Double.NaN : branch.knots().get(segment);
        return new IrfCurve(
                branch.input(),
                split ? branch.classIndex() + 1 : 0,
                kind,
                segment,
                level,
                segment == 0 ? Double.NaN : branch.knots().get(0),
                response);
    }
}

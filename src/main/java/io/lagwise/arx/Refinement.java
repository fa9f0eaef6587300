package io.lagwise.arx;

import io.lagwise.regression.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.math3.util.MathArrays;

/**
 * The second search of {@code --refine} (Perrott and Cohen 1996, section III.F). Where a range outlasts a response,
 * input terms stand in for the output's lags and the order comes out too low; so each range is cut short of it.
 */
final class Refinement {
    /** The ranges are cut where the responses have delivered these shares of their summed size. The best cut counts. */
    private static final double[] SHARES = {0.9, 0.75, 0.5};

    /** A response has changed much when it moved by this share of its norm. */
    private static final double MUCH = 0.25;

    /** A response is followed this far beyond its range. */
    private static final int TAIL = 200;

    /** A term has faded below this share of its input's largest. */
    private static final double FADED = 1e-3;

    private final Maximal maximal;
    private final double[][] responses;

    Refinement(Maximal maximal, TermSearch first) {
        this.maximal = maximal;
        responses = responses(first);
    }

    /**
     * Without noise, a long range of fading input terms can match a lag of the output to rounding, and the search
     * cannot tell the two apart. Cutting each range where its terms fade lets the output's lag win again.
     */
    static TermSearch untangled(Maximal maximal, TermSearch search, ArxOptions options) {
        if (options.keepAll() || !(search.exact(maximal) || search.highestOrder() < options.maxArOrder())) {
            return search;
        }
        ArxModel model = new ArxModel(maximal, search);
        int[] cuts = new int[model.inputs()];
        Arrays.setAll(cuts, input -> {
            int[] own = model.parametersOf(input);
            double largest = Arrays.stream(own)
                    .mapToDouble(p -> Math.abs(model.value(p)))
                    .max()
                    .orElse(0);
            return Arrays.stream(own)
                    .filter(p -> Math.abs(model.value(p)) >= FADED * largest)
                    .map(model::lag)
                    .max()
                    .orElse(maximal.lastLags()[input]);
        });
        TermSearch shorter = TermSearch.of(maximal, cuts, options, 1);
        return shorter.beats(search) ? untangled(maximal, shorter, options) : search;
    }

    private double[][] responses(TermSearch search) {
        ArxModel model = new ArxModel(maximal, search);
        double[][] curves = new double[model.inputs()][];
        Arrays.setAll(curves, input -> {
            Term term = maximal.design().terms().get(input);
            return model.response(input, term.first(), term.last() + TAIL);
        });
        return curves;
    }

    /** The best search on shortened ranges, or none where every range is shorter than its response already. */
    Optional<TermSearch> search(ArxOptions options) {
        List<TermSearch> searches = new ArrayList<>();
        int[] tried = maximal.lastLags();
        for (double share : SHARES) {
            int[] cuts = new int[responses.length];
            Arrays.setAll(cuts, input -> cut(input, share));
            if (!Arrays.equals(cuts, tried)) {
                searches.add(TermSearch.of(maximal, cuts, options, 2));
                tried = cuts;
            }
        }
        return searches.stream().reduce((best, next) -> next.beats(best) ? next : best);
    }

    /** The last lag to search. An input without a response keeps its range. */
    private int cut(int input, double share) {
        Term term = maximal.design().terms().get(input);
        double due = share * Arrays.stream(responses[input]).map(Math::abs).sum();
        double delivered = 0;
        for (int k = 0; k < term.lags() && due > 0; k++) {
            delivered += Math.abs(responses[input][k]);
            if (delivered >= due) {
                return term.first() + k;
            }
        }
        return term.last();
    }

    /** Warns of each response that the second search changed much. */
    void compare(TermSearch second, boolean kept, Consumer<String> warn) {
        double[][] others = responses(second);
        for (int input = 0; input < responses.length; input++) {
            double moved = MathArrays.distance(responses[input], others[input])
                    / Math.max(MathArrays.safeNorm(responses[input]), MathArrays.safeNorm(others[input]));
            if (moved > MUCH) {
                warn.accept("refining changed the shape of the response to '"
                        + maximal.inputs().get(input) + "' by " + Math.round(100 * moved) + "%, "
                        + (kept
                                ? "so the shorter range may cut off part of it: compare with a run without --refine"
                                : "and fitted no better, so the first model was kept"));
            }
        }
    }
}

package io.lagwise.arx;

import io.lagwise.numeric.Cholesky;
import io.lagwise.regression.Collinearity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One search for the minimal model (Perrott and Cohen 1996, section III.E): choose the order with every input term
 * kept, rank the input terms once, and keep the best of them.
 *
 * @param ladder the constant, the output's lags, then the input terms by rank
 * @param parameters how many of those the minimal model keeps
 * @param highestOrder the highest order tried: less than was asked where further lags of the output are collinear
 * @param cost the minimal model's {@link ModelSelector#cost}
 */
record TermSearch(
        NestedFits ladder,
        int parameters,
        int order,
        int highestOrder,
        ModelSelector judge,
        double cost,
        List<ArxCandidate> candidates) {
    /** Searches the inputs' lags up to {@code lastLags}. */
    static TermSearch of(Maximal maximal, int[] lastLags, ArxOptions options, int round) {
        int[] inputs = maximal.inputColumns(lastLags);
        int highest = options.maxArOrder();
        while (true) {
            NestedFits byOrder = byOrder(maximal, inputs, highest);
            int target = maximal.design().target();
            double rss = Math.max(maximal.floor(), maximal.gram().get(target, target) - byOrder.loss(0));
            Steps steps = new Steps(maximal, new ModelSelector(options, maximal.rows(), byOrder.size(), rss), round);
            int order = steps.chooseOrder(byOrder, inputs.length);
            List<Ranking> ranking = steps.rank(byOrder, inputs, order);
            int[] columns = join(
                    outputLags(maximal, order),
                    ranking.stream().mapToInt(Ranking::column).toArray());
            double[][] lower = maximal.gram().select(columns);
            try {
                return steps.chooseTerms(byOrder, new NestedFits(maximal.gram(), target, columns, lower), ranking);
            } catch (Cholesky.Singular singular) {
                // Columns on the brink of dependence can pass in one order and fail in another.
                if (order == 0) {
                    throw Collinearity.explain(maximal.design(), lower, columns, singular);
                }
                highest = order - 1;
            }
        }
    }

    /** Without noise, the output's lags beyond the true order repeat the other columns. They are left out. */
    private static NestedFits byOrder(Maximal maximal, int[] inputs, int highest) {
        int[] columns = join(inputs, outputLags(maximal, highest));
        double[][] lower = maximal.gram().select(columns);
        while (true) {
            try {
                return new NestedFits(maximal.gram(), maximal.design().target(), columns, lower);
            } catch (Cholesky.Singular singular) {
                if (singular.column() <= inputs.length) {
                    throw Collinearity.explain(maximal.design(), lower, columns, singular);
                }
                columns = Arrays.copyOf(columns, singular.column());
            }
        }
    }

    private static int[] outputLags(Maximal maximal, int order) {
        int target = maximal.design().target();
        return IntStream.rangeClosed(target + 1, target + order).toArray();
    }

    /** The constant's column, then these. */
    private static int[] join(int[] first, int[] second) {
        int[] columns = new int[1 + first.length + second.length];
        System.arraycopy(first, 0, columns, 1, first.length);
        System.arraycopy(second, 0, columns, 1 + first.length, second.length);
        return columns;
    }

    /** Whether the largest candidate fits to rounding. */
    boolean exact(Maximal maximal) {
        return judge.maximalRss() <= maximal.floor();
    }

    /** Whether this found a better model than an earlier search. The same model never wins by a rounding error. */
    boolean beats(TermSearch earlier) {
        return cost < earlier.cost && !Arrays.equals(keptColumns(), earlier.keptColumns());
    }

    private int[] keptColumns() {
        return Arrays.stream(ladder.columns(parameters)).sorted().toArray();
    }

    private record Ranking(int column, double signalToNoise) {}

    /** The three steps, which note each candidate that they weigh. */
    private record Steps(Maximal maximal, ModelSelector judge, int round, List<ArxCandidate> candidates) {
        Steps(Maximal maximal, ModelSelector judge, int round) {
            this(maximal, judge, round, new ArrayList<>());
        }

        int chooseOrder(NestedFits byOrder, int inputTerms) {
            int least = 1 + inputTerms;
            double[] scores = scores(byOrder, least, 0);
            int chosen = judge.choose(scores);
            for (int order = 0; order < scores.length; order++) {
                double rss = judge.maximalRss() + byOrder.loss(least + order);
                candidates.add(new ArxCandidate(
                        round,
                        ArxCandidate.Stage.ORDER,
                        order,
                        least + order,
                        rss,
                        scores[order],
                        order == chosen,
                        null));
            }
            return chosen;
        }

        List<Ranking> rank(NestedFits byOrder, int[] inputs, int order) {
            int size = 1 + inputs.length + order;
            double[] coefficients = byOrder.coefficients(size);
            double[] diagonal = byOrder.inverseDiagonal(size);
            double noise = Math.sqrt((judge.maximalRss() + byOrder.loss(size)) / (maximal.rows() - size));
            List<Ranking> ranking = new ArrayList<>();
            for (int i = 0; i < inputs.length; i++) {
                ranking.add(new Ranking(inputs[i], Math.abs(coefficients[1 + i]) / Math.sqrt(diagonal[1 + i]) / noise));
            }
            ranking.sort((left, right) -> Double.compare(right.signalToNoise(), left.signalToNoise()));
            return ranking;
        }

        TermSearch chooseTerms(NestedFits byOrder, NestedFits byRank, List<Ranking> ranking) {
            int least = byRank.size() - ranking.size();
            double lost = byOrder.loss(byRank.size());
            double[] scores = scores(byRank, least, lost);
            int chosen = judge.choose(scores);
            for (int kept = 0; kept < scores.length; kept++) {
                candidates.add(new ArxCandidate(
                        round,
                        ArxCandidate.Stage.TERMS,
                        least - 1,
                        least + kept,
                        judge.maximalRss() + lost + byRank.loss(least + kept),
                        scores[kept],
                        kept == chosen,
                        kept == 0 ? null : named(ranking.get(kept - 1), kept)));
            }
            int parameters = least + chosen;
            double cost = judge.cost(parameters, lost + byRank.loss(parameters));
            return new TermSearch(
                    byRank, parameters, least - 1, byOrder.size() - 1 - ranking.size(), judge, cost, candidates);
        }

        private double[] scores(NestedFits ladder, int least, double lost) {
            double[] scores = new double[ladder.size() - least + 1];
            Arrays.setAll(scores, more -> judge.score(least + more, lost + ladder.loss(least + more)));
            return scores;
        }

        private ArxCandidate.Ranked named(Ranking term, int rank) {
            return new ArxCandidate.Ranked(
                    maximal.inputs().get(maximal.design().termOf(term.column())),
                    maximal.lag(term.column()),
                    rank,
                    term.signalToNoise());
        }
    }
}

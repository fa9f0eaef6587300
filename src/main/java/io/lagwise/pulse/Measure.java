package io.lagwise.pulse;

/** What a search makes small. One measure serves one set of pairs, and one thread. */
interface Measure {
    double of(double[] innovations);

    static Measure create(PulseMethod method, LaggedPairs pairs) {
        return switch (method) {
            case INDEPENDENCE -> new Dependence(pairs);
            case HISTOGRAM -> FeatureMeasure.histogram(pairs);
            case CHARACTERISTIC -> FeatureMeasure.characteristic(pairs);
            case MOMENTS -> FeatureMeasure.moments(pairs);
            case MARTINGALE -> innovations -> FeatureMeasure.martingale(innovations, pairs);
            case L1, L1_ITERATED -> absolute(new Ranking(pairs.size()));
            case YULE_WALKER, BURG -> innovations -> Moments.of(innovations).variance();
        };
    }

    /** The mean distance from the median, which is the L1 norm with a free background. */
    private static Measure absolute(Ranking ranking) {
        return innovations -> {
            double median = Ranking.median(ranking.sort(innovations));
            double sum = 0;
            for (double value : innovations) {
                sum += Math.abs(value - median);
            }
            return sum / innovations.length;
        };
    }
}

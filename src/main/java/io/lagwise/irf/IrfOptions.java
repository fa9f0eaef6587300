package io.lagwise.irf;

import io.lagwise.fault.UsageException;
import io.lagwise.series.LagRange;
import io.lagwise.series.Numbers;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What to fit. Immutable; every option combines with every other. */
public final class IrfOptions implements Serializable {
    /** The highest autoregressive order, fixed or searched. */
    public static final int HIGHEST_ORDER = 1000;

    private static final long serialVersionUID = 1;
    private static final int AUTOMATIC = -1;

    private final LagRange lags;
    private int arOrder = AUTOMATIC;
    private int maxArOrder = IrfCommand.MAX_AR_ORDER.byDefault();
    private double arLimit = IrfCommand.AR_LIMIT.byDefault();
    private double arProbability = IrfCommand.AR_PROBABILITY.byDefault();
    private boolean difference;
    private boolean complete;
    private @Nullable String weights;
    private boolean robust;
    private double smoothing;
    private int lagKnots;
    private List<Cut> inputKnots = List.of();
    private List<Split> splits = List.of();
    private boolean predictions;

    private IrfOptions(LagRange lags) {
        this.lags = lags;
    }

    /** A linear response over these lags, both included, with the order of the noise model chosen by test. */
    public static IrfOptions lags(int first, int last) {
        return new IrfOptions(new LagRange(first, last));
    }

    private IrfOptions with(Consumer<IrfOptions> change) {
        IrfOptions copy = new IrfOptions(lags);
        copy.arOrder = arOrder;
        copy.maxArOrder = maxArOrder;
        copy.arLimit = arLimit;
        copy.arProbability = arProbability;
        copy.difference = difference;
        copy.complete = complete;
        copy.weights = weights;
        copy.robust = robust;
        copy.smoothing = smoothing;
        copy.lagKnots = lagKnots;
        copy.inputKnots = inputKnots;
        copy.splits = splits;
        copy.predictions = predictions;
        change.accept(copy);
        return copy;
    }

    private static void require(boolean holds, String option, String range, double value) {
        if (!holds) {
            throw new UsageException(option + " must be " + range + ", not " + Numbers.plain(value));
        }
    }

    /** A fixed autoregressive order for the noise. */
    public IrfOptions withArOrder(int order) {
        require(order >= 0 && order <= HIGHEST_ORDER, "--ar-order", "auto or from 0 to " + HIGHEST_ORDER, order);
        return with(copy -> copy.arOrder = order);
    }

    /** Where the search for the order stops. */
    public IrfOptions withMaxArOrder(int order) {
        require(order >= 0 && order <= HIGHEST_ORDER, "--max-ar-order", "from 0 to " + HIGHEST_ORDER, order);
        return with(copy -> copy.maxArOrder = order);
    }

    /** An order is enough when every residual correlation is smaller than this. */
    public IrfOptions withArLimit(double limit) {
        require(limit >= 0 && limit <= 1, "--ar-limit", "from 0 to 1", limit);
        return with(copy -> copy.arLimit = limit);
    }

    /** The level of the test that residual correlations are chance. */
    public IrfOptions withArProbability(double probability) {
        require(probability > 0 && probability < 1, "--ar-probability", "between 0 and 1", probability);
        return with(copy -> copy.arProbability = probability);
    }

    /** Fits the output's changes, for noise that wanders. */
    public IrfOptions withDifference(boolean on) {
        return with(copy -> copy.difference = on);
    }

    /** Assumes that the response ends within the lags. */
    public IrfOptions withComplete(boolean on) {
        return with(copy -> copy.complete = on);
    }

    /** Weights each row by this column. */
    public IrfOptions withWeights(String column) {
        return with(copy -> copy.weights = column);
    }

    /** Gives outliers less weight. */
    public IrfOptions withRobust(boolean on) {
        return with(copy -> copy.robust = on);
    }

    /** Penalises curvature: 0 for not at all, and towards 1 for a straight line. */
    public IrfOptions withSmoothing(double nu) {
        require(nu >= 0 && nu < 1, "--smooth", "at least 0 and below 1", nu);
        return with(copy -> copy.smoothing = nu);
    }

    /** Fits a broken line through so many knots, ever further apart, in place of every lag. */
    public IrfOptions withLagKnots(int count) {
        require(count >= 3, "--lag-knots", "at least 3", count);
        if (count > lags.count()) {
            throw new UsageException("--lag-knots " + count + " is more knots than the " + lags.count() + " lags of "
                    + lags + ": use fewer knots or more lags");
        }
        return with(copy -> copy.lagKnots = count);
    }

    /** Lets the response bend at these input levels: {@code 1,2.5}, {@code p50,p85} or {@code s30,s70}. */
    public IrfOptions withInputKnots(String list) {
        List<Cut> cuts = Cut.parse("--input-knots", list);
        return with(copy -> copy.inputKnots = cuts);
    }

    /** Adds a split. Several cross, and the last one counts fastest. */
    public IrfOptions withSplit(Split split) {
        if (splits.stream().anyMatch(known -> known.toString().equals(split.toString()))) {
            throw new UsageException("--split " + split + " is given twice: put all its bounds in one list");
        }
        return with(copy ->
                copy.splits = Stream.concat(splits.stream(), Stream.of(split)).toList());
    }

    /** Adds the table {@code predictions} to the results of a job. */
    public IrfOptions withPredictions(boolean on) {
        return with(copy -> copy.predictions = on);
    }

    LagRange lags() {
        return lags;
    }

    boolean automaticOrder() {
        return arOrder == AUTOMATIC;
    }

    int lowestOrder() {
        return automaticOrder() ? 0 : arOrder;
    }

    int highestOrder() {
        return automaticOrder() ? maxArOrder : arOrder;
    }

    double arLimit() {
        return arLimit;
    }

    double arProbability() {
        return arProbability;
    }

    boolean difference() {
        return difference;
    }

    boolean complete() {
        return complete;
    }

    @Nullable
    String weights() {
        return weights;
    }

    boolean robust() {
        return robust;
    }

    double smoothing() {
        return smoothing;
    }

    /** Whether a record with few gaps needs no triangle of cross-products. */
    boolean compact() {
        return weights == null && !robust() && lagKnots == 0 && smoothing() == 0;
    }

    int lagKnots() {
        return lagKnots;
    }

    List<Cut> inputKnots() {
        return inputKnots;
    }

    List<Split> splits() {
        return splits;
    }

    boolean predictions() {
        return predictions;
    }

    /** The coefficients of the largest model with so many inputs, each counted once for every class and segment. */
    long coefficients(long channels) {
        return channels * ((lagKnots > 0 ? lagKnots : lags.count()) + (difference ? 1L : 0L) + highestOrder())
                + highestOrder()
                + 1;
    }
}

package io.lagwise.pulse;

import io.lagwise.series.Numbers;
import java.util.ArrayList;
import java.util.List;

/** The warnings of a fit. Each says what it means for the result. */
final class PulseWarnings {
    private static final double MANY_NEGATIVE = 0.03;

    /** Independent innovations rarely have a dependence ratio above this. */
    static final double STILL_DEPENDENT = 4;

    private PulseWarnings() {}

    static List<String> of(Signal signal, Solution solution, Amplitudes amplitudes, boolean reversible) {
        Trial chosen = solution.chosen();
        PulseModel model = chosen.model();
        List<String> warnings = new ArrayList<>();
        if (amplitudes.lookGaussian()) {
            warnings.add("the innovations look Gaussian, so a rise cannot be told from a decay: trust the spectrum,"
                    + " but not the pulse's shape or delay_character");
        } else if (reversible) {
            warnings.add("the pulse reversed in time fits about as well, so delay_character and the direction of the"
                    + " pulse are in doubt");
        }
        if (hardlyFades(signal, model)) {
            warnings.add("the filter has a zero on or near the unit circle, as a trend or a steady cycle gives, so the"
                    + " pulse hardly fades and its tails, its direction and the background are unreliable: for a"
                    + " trend, try --difference 1");
        } else if (Factors.of(model.filter()).pivot() != 0) {
            Filter centred = model.centred().filter();
            warnings.add("the filter's lags do not centre the pulse, so it is shifted in time and may be upside down:"
                    + " try --filter " + centred.firstLag() + ".." + centred.lastLag());
        }
        if (Factors.of(model.movingAverage()).slowestRate() * signal.reach() < 4) {
            warnings.add("the moving average has a zero near the unit circle, so its inverse outlasts the "
                    + signal.reach() + " lags that are followed, and the fit is approximate");
        }
        if (!chosen.settled()) {
            warnings.add("the search did not settle, so the filter may not be the best one: try fewer coefficients,"
                    + " more --dependence-lags or another --seed, and compare");
        }
        if (chosen.ratio() > STILL_DEPENDENT) {
            warnings.add("the innovations are still " + Numbers.rounded(chosen.ratio(), 2)
                    + " times as dependent as chance, so this pulse describes the record only roughly"
                    + (solution.atLimit() ? ", and the order is the highest that --max-order and the gaps allow" : ""));
        }
        if (amplitudes.negativeShare() > MANY_NEGATIVE && !amplitudes.lookGaussian()) {
            warnings.add(Math.round(100 * amplitudes.negativeShare())
                    + "% of the innovations are clearly negative: if pulses can only add, their shape varies or its"
                    + " direction is wrong");
        }
        if (2 * chosen.rows() < signal.size()) {
            warnings.add("the filter lies wholly on present data at only " + Numbers.counted(chosen.rows(), "row")
                    + " of " + signal.size() + ", and the result rests on those");
        }
        return List.copyOf(warnings);
    }

    /** Whether a zero is nearer the unit circle than so long a record can tell from lying on it. */
    static boolean hardlyFades(Signal signal, PulseModel model) {
        return Factors.of(model.filter()).slowestRate() < Math.max(0.01, Math.min(0.05, 15.0 / signal.size()));
    }

    /** Whether the pulse is lopsided, and its mirror image leaves no more dependence than chance could explain. */
    static boolean reversible(Signal signal, Trial chosen) {
        PulseModel mirror = chosen.model().reverse();
        Fitter fitter = new Fitter(signal, PulseMethod.INDEPENDENCE, chosen.lags(), signal.reach());
        return mirror.whitener(signal.reach()).distance(chosen.model().whitener(signal.reach())) > 0.1
                && fitter.supports(mirror)
                && (fitter.assess("mirror", mirror, true).ratio() - chosen.ratio()) * chosen.lags()
                        < FilterSearch.CHANCE / 2 * Math.max(1, chosen.ratio());
    }
}

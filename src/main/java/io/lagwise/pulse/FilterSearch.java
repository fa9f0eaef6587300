package io.lagwise.pulse;

import io.lagwise.fault.StationException;
import io.lagwise.series.Numbers;
import io.lagwise.series.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds the filter (Scargle 1981, section V.e). Rough fits on a part of the signal settle the lags and the phase, and
 * the winner is then polished on ever more of it.
 *
 * <p>Besides the paper's starts, the search uses the twins of the least-squares filter: the filters with its spectrum
 * and any of its dipoles reversed. The true filter has the record's spectrum, so it lies near one of them.
 */
final class FilterSearch {
    /** The dependence that one needless coefficient removes is rarely above this, in units of one lag's chance level. */
    static final double CHANCE = 3;

    private static final int PART = 20_000;
    private static final int WIDENING = 8;
    private static final int MOST_REVERSED = 6;
    private static final Simplex ROUGH = new Simplex(0.1, 3e-3, 0);

    private final Signal signal;
    private final Signal part;
    private final PulseOptions options;
    private final PulseMethod method;
    private final Workers workers;
    private final int reach;
    private final SplittableRandom random;
    private final List<Trial> trials = new ArrayList<>();

    FilterSearch(Signal signal, PulseOptions options, Workers workers) {
        this.signal = signal;
        this.options = options;
        this.workers = workers;
        method = options.method();
        reach = signal.reach();
        random = new SplittableRandom(options.seed());
        PulseModel given = options.given();
        PulseModel widest = given == null ? PulseModel.of(Filter.IDENTITY.over(0, options.maxOrder())) : given;
        Signal some = signal.part(PART);
        part = new Fitter(some, method, wantedLags(widest), reach).supports(widest) ? some : signal;
    }

    Solution solve() {
        PulseModel given = options.given();
        if (method.leastSquares()) {
            return leastSquares(given);
        }
        return given == null ? grown() : fixed(given);
    }

    private int wantedLags(PulseModel model) {
        return options.dependenceLags() > 0 ? options.dependenceLags() : Math.max(1, model.order());
    }

    /** The lags wanted for a model, or fewer if the user has not chosen them; 0 if the signal is too short. */
    private int usableLags(Signal rows, PulseModel model) {
        int wanted = wantedLags(model);
        int lags = rows.window(model.whitener(reach)).usableLags(model.order(), wanted);
        return lags < wanted && options.dependenceLags() > 0 ? 0 : lags;
    }

    private Fitter fitter(Signal rows, PulseModel model) {
        int lags = usableLags(rows, model);
        if (lags == 0) {
            Filter whitener = model.whitener(reach);
            String remedy = signal.basis() != null
                    ? "a wider --spacing"
                    : signal.stretches() > 1 ? "a longer --step that closes the gaps" : "a longer record";
            throw new StationException("too short: a filter over the lags " + whitener.firstLag() + ".."
                    + whitener.lastLag() + " lies wholly on present data at "
                    + Numbers.counted(rows.window(whitener).size(), "row") + ", and it needs "
                    + FilterSupport.rowsNeeded(model.order())
                    + " with 10 pairs at each dependence lag: use fewer lags or "
                    + remedy);
        }
        return new Fitter(rows, method, lags, reach);
    }

    /** The largest filter, up to --max-order, for which the signal has rows and pairs enough. */
    private PulseModel widest(Signal rows) {
        for (int order = options.maxOrder(); order > 1; order--) {
            PulseModel model = PulseModel.of(Filter.IDENTITY.over(-order / 2, order - order / 2));
            if (usableLags(rows, model) >= (method.leastSquares() ? 1 : wantedLags(model))) {
                return model;
            }
        }
        return PulseModel.of(Filter.IDENTITY.over(0, 1));
    }

    private Solution leastSquares(@Nullable PulseModel given) {
        PulseModel widest = given == null ? widest(part) : given;
        fitter(part, widest);
        int highest = widest.order();
        LeastSquares fits = method == PulseMethod.BURG
                ? LeastSquares.burg(signal, highest)
                : LeastSquares.yuleWalker(signal, highest);
        for (int order = 0; order < fits.filters().size(); order++) {
            PulseModel model = PulseModel.of(fits.filters().get(order));
            trials.add(new Trial(
                    "recursion", model, signal.size(), 0, fits.variances().get(order), Double.NaN, true));
        }
        PulseModel model = given == null
                ? Collections.min(trials, Comparator.comparingDouble(trial -> trial.score(method)))
                        .model()
                : trials.get(trials.size() - 1).model().placedIn(given);
        Trial chosen = record(fitter(signal, model).assess("final", model, true));
        return new Solution(chosen, model, trials, given == null && model.order() == highest);
    }

    private Solution fixed(PulseModel shape) {
        Fitter fitter = fitter(part, shape);
        List<Fitter.Start> starts = new ArrayList<>(List.of(new Fitter.Start("identity", shape)));
        List<PulseModel> twins = LeastSquares.burg(part, shape.filter().order()).filters().stream()
                .skip(1)
                .flatMap(filter -> twinsIn(filter, shape).stream())
                .toList();
        bestStart(fitter, twins).ifPresent(starts::add);
        for (int k = 0; k <= 2 * shape.movingAverage().order() && shape.order() > 0; k++) {
            starts.add(randomStart(shape));
        }
        // The dependence favours the centred filter by itself, as its innovations are smallest. Other measures don't.
        Comparator<Trial> lowest = Comparator.comparing((Trial trial) -> method != PulseMethod.INDEPENDENCE
                        && Factors.of(trial.model().filter()).pivot() != 0)
                .thenComparingDouble(Trial::measure);
        PulseModel best = Collections.min(fitAll(fitter, starts), lowest).model();
        PulseModel centred = best.centred().trimmed();
        if (Factors.of(best.filter()).pivot() != 0 && centred.fitsIn(shape)) {
            best = centred.placedIn(best);
        }
        Trial chosen = polish(best, false);
        PulseModel essential = chosen.model();
        while (essential.trimmed().order() < essential.order()) {
            Fitter.Start start = new Fitter.Start("trimmed", essential.trimmed());
            Fitter same = new Fitter(part, method, fitter.lags(), reach);
            essential = record(same.fit(start, new Simplex(0.02, 1e-3, 0))).model();
        }
        return new Solution(chosen, essential, trials, false);
    }

    private Solution grown() {
        PulseModel widest = widest(part);
        Fitter fitter = fitter(part, widest);
        List<Filter> spectra = LeastSquares.burg(part, widest.order()).filters();
        Trial best = record(fitter.assess("identity", PulseModel.of(Filter.IDENTITY), true));
        PulseModel last = best.model();
        int misses = 0;
        for (int order = 1; order <= widest.order(); order++) {
            Filter filter = last.filter();
            List<Fitter.Start> starts = new ArrayList<>();
            starts.add(new Fitter.Start("left", PulseModel.of(filter.over(filter.firstLag() - 1, filter.lastLag()))));
            starts.add(new Fitter.Start("right", PulseModel.of(filter.over(filter.firstLag(), filter.lastLag() + 1))));
            if (order < spectra.size()) {
                bestStart(fitter, twins(spectra.get(order))).ifPresent(starts::add);
            }
            Optional<Trial> winner = fitAll(fitter, starts).stream().min(merit());
            if (winner.isEmpty()) {
                break;
            }
            last = winner.get().model();
            Trial lean = tidy(fitter, winner.get());
            misses = improves(lean, best) && lean.order() > best.order() ? 0 : misses + 1;
            best = improves(lean, best) ? lean : best;
            // An order that adds nothing ends the growth, unless dependence remains that a longer filter may remove.
            if (misses > 0 && (best.ratio() - 1) * fitter.lags() < CHANCE) {
                break;
            }
        }
        Trial chosen = polish(otherSplits(fitter, best).model(), true);
        while (chosen.model().trimmed().order() < chosen.order()) {
            chosen = polish(chosen.model().trimmed(), false);
        }
        // The polish can carry a zero across the unit circle, which moves the pulse off lag 0.
        PulseModel centred = chosen.model().centred();
        if (!centred.equals(chosen.model()) && usableLags(signal, centred) > 0) {
            Trial moved = record(fitter(signal, centred).assess("centred", centred, chosen.settled()));
            // On a grid a shift changes nothing else. On uneven times it can spoil the fit.
            chosen = moved.ratio() < 2 * Math.max(1, chosen.ratio()) ? moved : chosen;
        }
        return new Solution(chosen, chosen.model(), trials, chosen.order() == widest.order());
    }

    /** Tries every way to split the order between the left and the right, and a random start. */
    private Trial otherSplits(Fitter fitter, Trial best) {
        int order = best.order();
        if (order == 0) {
            return best;
        }
        List<PulseModel> twins = twins(best.model().filter());
        List<Fitter.Start> starts = new ArrayList<>(List.of(randomStart(best.model())));
        for (int left = 0; left <= order; left++) {
            PulseModel shape = PulseModel.of(Filter.IDENTITY.over(-left, order - left));
            if (!best.model().fitsIn(shape)) {
                List<PulseModel> fitting =
                        twins.stream().filter(twin -> twin.fitsIn(shape)).toList();
                starts.add(new Fitter.Start(
                        "split",
                        bestStart(fitter, fitting).map(Fitter.Start::model).orElse(shape)));
            }
        }
        return fitAll(fitter, starts).stream()
                .min(merit())
                .map(rival -> tidy(fitter, rival))
                .filter(rival -> improves(rival, best))
                .orElse(best);
    }

    /**
     * Ranks filters of any lags. The dependence alone favours any filter with small innovations, and its ratio alone
     * any that makes them less sparse; the right filter has both low.
     */
    private Comparator<Trial> merit() {
        return Comparator.comparingDouble(
                trial -> trial.measure() * (method == PulseMethod.INDEPENDENCE ? trial.ratio() : 1));
    }

    /** More coefficients must lower the score, and lower the dependence by more than chance would. */
    private boolean improves(Trial trial, Trial best) {
        int added = trial.order() - best.order();
        if (added <= 0) {
            return merit().compare(trial, best) < 0;
        }
        double fall = best.ratio() - trial.ratio();
        if (method == PulseMethod.INDEPENDENCE && trial.ratio() < PulseWarnings.STILL_DEPENDENT / 2) {
            // The right filter also makes sparse pulses sparser, which lowers the measure and its chance level alike.
            fall = Math.max(fall, (best.measure() / trial.measure() - 1) * trial.ratio());
        }
        // Dependence that remains makes chance falls larger, but a coefficient that halves it always counts.
        double needed = Math.max(CHANCE / trial.lags(), Math.min(1, CHANCE / trial.lags()) * trial.ratio());
        return trial.score(method) < best.score(method) && fall > added * needed;
    }

    /** Centres a filter, and refits it without its negligible ends. */
    private Trial tidy(Fitter fitter, Trial trial) {
        PulseModel lean = trial.model().centred().trimmed();
        if (lean.equals(trial.model()) || !fitter.supports(lean)) {
            return trial;
        }
        return record(
                lean.order() < trial.order()
                        ? fitter.fit(new Fitter.Start("trimmed", lean), new Simplex(0.02, ROUGH.tolerance(), 0))
                        : fitter.assess("centred", lean, trial.settled()));
    }

    /**
     * Fits the part closely, then ever more of the signal with ever smaller steps. The first widening looks at the
     * twins again, since a faint asymmetry shows only in many rows. A signal that is its own part ends on the exact
     * measure; on a longer one, the cells move the minimum by less than the sampling error.
     */
    private Trial polish(PulseModel rough, boolean lagsFree) {
        PulseModel model = rough;
        Signal rows = part;
        Simplex simplex = new Simplex(0.1, part.size() <= 1000 ? 1e-7 : 1e-5, 8);
        for (int stage = 0; ; stage++) {
            Fitter fitter = fitter(rows, model);
            if (stage == 1 && model.movingAverage().order() == 0) {
                List<PulseModel> rivals = new ArrayList<>(List.of(model));
                rivals.addAll(lagsFree ? twins(model.filter()) : twinsIn(model.filter(), model));
                model = bestStart(fitter, rivals).map(Fitter.Start::model).orElse(model);
                fitter = fitter(rows, model);
            }
            boolean whole = rows.size() == signal.size();
            Fitter.Start start = new Fitter.Start(whole ? "final" : "polish", model);
            Trial trial = record(whole && stage == 0 ? fitter.fitExactly(start, simplex) : fitter.fit(start, simplex));
            if (whole) {
                return trial;
            }
            model = trial.model();
            double error = 1 / Math.sqrt(rows.size());
            rows = signal.part((long) WIDENING * rows.size());
            simplex = new Simplex(error / 2, 0.1 / Math.sqrt(rows.size()), 4);
        }
    }

    /** The centred filters with the same spectrum. */
    private static List<PulseModel> twins(Filter filter) {
        return Factors.of(filter).reversals(MOST_REVERSED).stream()
                .map(twin -> PulseModel.of(twin).centred())
                .toList();
    }

    /** The twins that fit into a shape's lags: centred, or else shifted if they fill those lags. */
    private static List<PulseModel> twinsIn(Filter filter, PulseModel shape) {
        int first = shape.filter().firstLag();
        return twins(filter).stream()
                .map(twin -> twin.order() == shape.filter().order()
                        ? PulseModel.of(
                                PulseModel.pinned(twin.filter(), twin.filter().firstLag() - first))
                        : twin)
                .filter(twin -> twin.fitsIn(shape))
                .map(twin -> twin.placedIn(shape))
                .toList();
    }

    private Optional<Fitter.Start> bestStart(Fitter fitter, List<PulseModel> twins) {
        return twins.stream()
                .filter(fitter::supports)
                .map(twin -> fitter.assess("twin", twin, true))
                .min(merit())
                .map(trial -> new Fitter.Start("twin", trial.model()));
    }

    /** Coefficients whose magnitudes sum to less than 1, so that the start is centred and invertible. */
    private Fitter.Start randomStart(PulseModel shape) {
        double bound = 1.0 / shape.order();
        return new Fitter.Start(
                "random",
                shape.with(random.doubles(shape.order(), -bound, bound).toArray()));
    }

    private List<Trial> fitAll(Fitter fitter, List<Fitter.Start> starts) {
        List<Trial> fits = workers.map(
                fitter,
                starts.stream().filter(start -> fitter.supports(start.model())).toList(),
                (shared, start) -> shared.fit(start, ROUGH));
        trials.addAll(fits);
        return fits;
    }

    private Trial record(Trial trial) {
        trials.add(trial);
        return trial;
    }
}

package io.lagwise.model;

import io.lagwise.regression.LagKnots;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Numbers;
import io.lagwise.series.TimeAxis;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the columns that are tried for a memory: each input's lags, and the states that a response may depend on. */
final class Recipe {
    static final double DAY = 86_400e6;
    static final double YEAR = 365.2425 * DAY;

    private static final int LONG_KNOTS = 13;
    private static final int FINE_COLUMNS = 96;
    private static final int SHORT_KNOTS = 9;
    private static final int LONGEST_STATE = 240;

    private final Excerpt excerpt;
    private final List<String> inputs;
    private final String driver;
    private final Signals signals;
    private final int memory;
    private final List<Columns.Part> parts = new ArrayList<>();

    Recipe(Excerpt excerpt, List<String> inputs, String driver, Signals signals, int memory) {
        this.excerpt = excerpt;
        this.inputs = inputs;
        this.driver = driver;
        this.signals = signals;
        this.memory = memory;
    }

    /** No column for this memory, or for a shorter one, looks further back. */
    static int reach(int memory) {
        return memory + 4 * shortMemory(memory) + 4;
    }

    private static int shortMemory(int memory) {
        return Math.max(Math.min(memory / 3, LONGEST_STATE), Math.min(memory, 15));
    }

    /** The input whose response may vary: the one that comes most in bursts, as rain does, or else the first. */
    static String driver(Excerpt excerpt, List<String> inputs) {
        return inputs.stream()
                .max(Comparator.comparingDouble(name -> {
                    double skewness = excerpt.sample(Signal.column(name)).skewness();
                    return skewness > 2 && excerpt.range(name).min() >= 0 ? skewness : 0;
                }))
                .orElseThrow();
    }

    /** Each input's lags first, and then states that are means of the recent past. */
    Columns plain() {
        inputs.forEach(name -> add(Signal.column(name), memory, LONG_KNOTS, false, null));
        addStates(shortMemory(memory));
        addCycles(Signal.column(driver), shortMemory(memory));
        return finished();
    }

    /** Each input's lags alone, on many knots, for sharp responses that come late. Empty if the rows allow few more than usual. */
    Optional<Columns> fine() {
        int knots = Math.min(memory + 1, Math.min(FINE_COLUMNS, excerpt.rows().length / 10) / inputs.size());
        if (knots < 1.5 * LONG_KNOTS) {
            return Optional.empty();
        }
        inputs.forEach(name -> add(Signal.column(name), memory, knots, false, null));
        return Optional.of(finished());
    }

    /** The lags of what leaves the stores. All else corrects that, and is shrunk as a state is. */
    Columns throughStores(Ground.Flows flows) {
        int brief = shortMemory(memory);
        Signal runoff = flows.runoff();
        Columns.State unnamed = state("");
        add(runoff, memory, LONG_KNOTS, false, null);
        inputs.forEach(name ->
                add(name.equals(driver) ? flows.liquid() : Signal.column(name), memory, LONG_KNOTS, false, unnamed));
        add(flows.level(), brief, SHORT_KNOTS / 2 + 1, false, unnamed);
        add(runoff.excess(sample(runoff).halfOfTotal()), brief, SHORT_KNOTS, false, unnamed);
        vary(runoff, centred(runoff).recent(brief / 4), brief, "", "");
        vary(runoff, centred(runoff).recent(3 * brief), brief, "", "");
        inputs.stream()
                .filter(name -> !name.equals(driver))
                .forEach(name -> vary(runoff, centred(Signal.column(name)).recent(brief), brief, "", ""));
        addCycles(runoff, brief);
        return finished();
    }

    private Columns finished() {
        Columns columns = new Columns(memory, List.copyOf(parts));
        parts.clear();
        return columns;
    }

    private void addStates(int brief) {
        Signal rain = Signal.column(driver);
        vary(rain, centred(rain).recent(brief / 4), brief, "just after high " + driver, "after low");
        vary(rain, centred(rain).recent(3 * brief), brief, "after a long spell of high " + driver, "after one of low");
        Sample amounts = sample(rain);
        double knot = amounts.quantile(0) >= 0 && amounts.size() > 0 ? amounts.halfOfTotal() : amounts.quantile(0.5);
        add(rain.excess(knot), brief, SHORT_KNOTS, false, state(driver + " is above " + Numbers.rounded(knot, 3)));
        for (String name : inputs) {
            if (!name.equals(driver)) {
                Signal other = Signal.column(name);
                vary(rain, centred(other).recent(brief), brief, "after high " + name, "after low");
                Sample levels = sample(other);
                Signal held = rain.times(other.ramp(levels.quantile(0.25), levels.quantile(0.05)));
                Columns.State cold = state(name + " is low");
                add(held, memory, LONG_KNOTS, false, cold);
                Signal stock = standardised(centred(held).recent(2 * brief));
                add(other.excess(levels.quantile(0.25)).times(centred(stock)), brief, SHORT_KNOTS, false, cold);
            }
        }
    }

    private void addCycles(Signal input, int brief) {
        TimeAxis axis = excerpt.layout().axis();
        double step = Model.stepOf(axis);
        if (axis.calendar() && step <= YEAR / 5 && excerpt.span() * step > 3 * YEAR) {
            addHarmonics(YEAR);
            for (double phase : new double[] {0, 0.25}) {
                add(
                        input.times(Signal.wave(YEAR, phase)),
                        brief,
                        SHORT_KNOTS,
                        true,
                        new Columns.State("from season to season", "", Double.NaN));
            }
        }
        if (axis.calendar() && step <= DAY / 5 && excerpt.span() * step > 10 * DAY) {
            addHarmonics(DAY);
        }
    }

    private void addHarmonics(double period) {
        for (int i = 0; i < 4; i++) {
            parts.add(new Columns.Part(
                    Signal.wave(i < 2 ? period : period / 2, i % 2 * 0.25), List.of(0, 1), true, null));
        }
    }

    private static Columns.State state(String when) {
        return new Columns.State("when " + when, "", Double.NaN);
    }

    private void vary(Signal input, Signal state, int lags, String high, String low) {
        Signal level = standardised(state);
        add(input.times(centred(level)), lags, SHORT_KNOTS, false, new Columns.State(high, low, mean(level)));
    }

    private Signal standardised(Signal state) {
        Sample values = sample(state);
        return state.ramp(values.quantile(0.05), values.quantile(0.95));
    }

    private void add(Signal signal, int lags, int knots, boolean seasonal, Columns.@Nullable State state) {
        Signal centred = centred(signal);
        ColumnStats range = ColumnStats.of(
                signals.of(centred), excerpt.block().from(), excerpt.block().to());
        if (state == null || range.max() - range.min() > 1e-9 * Math.abs(centred.number(0))) {
            parts.add(new Columns.Part(centred, LagKnots.place(Math.min(knots, lags + 1), lags), seasonal, state));
        }
    }

    private Signal centred(Signal signal) {
        return signal.centred(mean(signal));
    }

    private double mean(Signal signal) {
        ColumnStats stats = ColumnStats.of(
                signals.of(signal), excerpt.block().from(), excerpt.block().to());
        return stats.present() == 0 ? 0 : stats.mean();
    }

    private Sample sample(Signal signal) {
        return Sample.of(excerpt.fitted(signals.of(signal)));
    }
}

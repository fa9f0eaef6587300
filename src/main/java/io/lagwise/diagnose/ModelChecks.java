package io.lagwise.diagnose;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.StationRow;
import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Durations;
import io.lagwise.model.AutoModel;
import io.lagwise.model.Fitted;
import io.lagwise.model.Model;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Layout;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import io.lagwise.watch.Event;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a model of the first nine tenths of a record shows: its skill, the events of the rest, and a change of level. */
record ModelChecks(String output, List<String> inputs, DiagnoseOptions options) {
    static final String SKILL = "skill";
    static final String NONLINEAR_SKILL = "nonlinear_skill";
    static final String STATE = "nonlinear_state";
    static final String EVENTS = "events";

    /** The sentence of the gravest event, and how grave it is if it still lasts. They are no columns. */
    static final String GRAVEST = "gravest event";

    static final String URGENCY = "urgency";

    private static final String SPARSE = "sparse output";

    static final List<Field> FIELDS =
            List.of(Field.real(SKILL), Field.real(NONLINEAR_SKILL), Field.text(STATE), Field.whole(EVENTS));

    /** The memory is this share of the record, and at most so many steps, unless the lags are longer. */
    private static final int MEMORIES = 20;

    private static final int LONGEST_MEMORY = 10_000;
    private static final int SHORTEST_MEMORY = 11;

    /**
     * What the other tests need.
     *
     * @param sound the record up to a fault that still lasts, which would pass for a drift or hide the response
     */
    record Outcome(Series sound, Optional<LevelChange> change) {}

    /** Fills the columns and the table of events, or warns that no model can be fitted. */
    Outcome run(Series series, Blocks blocks, Findings findings) {
        Layout layout = series.layout();
        int column = layout.column(output);
        ColumnStats steps = blocks.pass(block -> observedSteps(block, column), ColumnStats::merge);
        Layout period = layout.slice((long) steps.min(), (long) steps.max() + 1);
        long end = end(layout, period.start(), findings);
        long recent = Math.min(layout.end(), end - (end - period.start()) / 10);
        StationRow row = findings.station()
                .set(
                        SPARSE,
                        3 * steps.present() < period.steps()
                                && 2 * blocks.pass(block -> neighbours(block, column), Long::sum) < steps.present());
        Fitted fitted;
        try {
            fitted = fit(series, period, recent);
        } catch (StationException | UsageException unfit) {
            row.warn("no skill, events or date of a change: " + unfit.getMessage());
            return new Outcome(series, Optional.empty());
        }
        double error = 1 - fitted.skill().nse();
        row.set(SKILL, 1 - error / (1 - Math.max(0, fitted.seasonNse())))
                .set(NONLINEAR_SKILL, Math.max(0, 1 - error / (1 - fitted.linearNse())))
                .set(STATE, fitted.state().isEmpty() ? null : fitted.state());
        Model model = fitted.model();
        List<Event> events = recent < end ? model.events(series, recent, end) : List.of();
        events.forEach(event -> event.addTo(findings.rows(Event.TABLE), layout.axis()));
        row.set(EVENTS, events.size());
        double spread = fitted.skill().rmse() / Math.sqrt(error);
        Event.gravest(events)
                .ifPresent(event -> row.set(GRAVEST, Event.sentence(events))
                        .set(URGENCY, event.lasting() ? urgency(event, model.ratios(), spread) : null));
        Triage.optionally(row, "plot of the record", () -> model.sketch(series, findings));
        List<Event> faults = events.stream()
                .filter(event -> event.kind() == Event.Kind.STUCK || event.kind() == Event.Kind.SHIFT)
                .filter(event -> event.start() >= recent)
                .toList();
        long sound =
                faults.stream().filter(Event::lasting).mapToLong(Event::start).reduce(layout.end(), Math::min);
        if (sound < layout.end()) {
            row.warn("the tests and the gain leave out the rows from " + Dates.of(layout, sound)
                    + " on, where an event began");
        }
        Optional<LevelChange> change =
                LevelChange.find(new Balance(model, series, period, faults), spread, options.seed());
        if (change.isPresent() && change.get().pValue() < Flag.LEVEL) {
            // A model absorbs part of a change that it was fitted to, so the size is read from one that was not.
            LevelChange found = change.get();
            try {
                Model unbiased =
                        fit(found.undone(series, output), period, recent).model();
                change = Optional.of(found.measuredOn(new Balance(unbiased, series, period, faults)));
            } catch (StationException nothingElseVaries) {
                row.warn("the size of the change may be too small: " + nothingElseVaries.getMessage());
            }
        }
        return new Outcome(sound < layout.end() ? series.slice(layout.start(), sound) : series, change);
    }

    private Fitted fit(Series series, Layout period, long end) {
        long memory = Math.max(
                Math.min(LONGEST_MEMORY, period.steps() / MEMORIES),
                Math.min(options.lags().last(), period.steps() / 5));
        return AutoModel.quick(
                series.slice(series.layout().start(), end), output, inputs, (int) Math.max(SHORTEST_MEMORY, memory));
    }

    /** Higher for a graver kind, and within a kind for a larger or longer event. */
    private static double urgency(Event event, boolean ratios, double spread) {
        double size = event.kind() != Event.Kind.SHIFT
                ? event.end() - event.start()
                : Math.abs(ratios && event.size() >= 0 ? Math.log(event.size()) : event.size() / spread);
        return -event.kind().ordinal() - 1 / (2 + size);
    }

    /** Whether few of the output's values follow another directly, as where a well is read by hand. */
    static boolean sparse(StationRow row) {
        return Boolean.TRUE.equals(row.get(SPARSE));
    }

    private static Long neighbours(Block block, int column) {
        double[] values = block.column(column);
        return IntStream.range(block.from(), block.to())
                .filter(j -> !Double.isNaN(values[j] + values[j - 1]))
                .count();
    }

    private static ColumnStats observedSteps(Block block, int column) {
        double[] steps = IntStream.range(block.from(), block.to())
                .filter(j -> !Double.isNaN(block.column(column)[j]))
                .mapToDouble(block::indexAt)
                .toArray();
        return ColumnStats.of(steps, 0, steps.length);
    }

    /** A station that fell silent lately is looked at up to the network's end. One that closed long ago is not. */
    private static long end(Layout layout, long first, Findings findings) {
        TimeAxis axis = layout.axis();
        double silent = axis.calendar()
                ? Math.floor((findings.networkEnd() - axis.timeAt(layout.end() - 1)) / Durations.step(axis))
                : 0;
        if (silent > (layout.end() - first) / 9.0) {
            findings.station()
                    .warn("its rows end with " + Dates.of(layout, layout.end() - 1) + ", long before the network's");
            return layout.end();
        }
        return layout.end() + (silent > 0 ? (long) silent : 0);
    }
}

package io.lagwise.model;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Mark;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.Notability;
import io.lagwise.analysis.StationModel;
import io.lagwise.analysis.Table;
import io.lagwise.series.Blocks;
import io.lagwise.series.EvenAxis;
import io.lagwise.series.Layout;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import io.lagwise.watch.Event;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@link Watcher} as the runner sees it. */
record WatchAnalysis(List<Need> needs, @Nullable StationModel stored) implements Analysis {
    /** The report shows at least so many steps before the period, and before an event. */
    private static final int CONTEXT = 60;

    @Override
    public String name() {
        return "watch";
    }

    @Override
    public List<Field> stationFields() {
        return List.of(Field.text("state"), Field.whole("events"), Field.time("last_seen"), Field.whole("severity"));
    }

    @Override
    public List<Table> tables() {
        return List.of(Event.TABLE);
    }

    @Override
    public Analysis withModel(StationModel model) {
        return new WatchAnalysis(needs, model);
    }

    @Override
    public void analyse(Series series, Findings findings) {
        Model model = Model.fromJson(Objects.requireNonNull(stored).text());
        Layout layout = series.layout();
        model.requireStep(layout);
        long fitEnd = stepAfter(layout, model.provenance().to());
        long end = stepAfter(layout, stored.to());
        long first = Math.max(layout.start(), fitEnd);
        if (Double.isFinite(stored.from())) {
            // The station is known to have existed since its fit, so from then on a lack of rows is a gap.
            first = Math.max(stepAt(layout, stored.from()), Math.min(layout.start(), fitEnd));
            end = Math.max(end, first + 1);
        } else if (first >= end) {
            findings.station()
                    .warn("there are no rows after " + layout.axis().describe(fitEnd - 1)
                            + ", where the fit ended: give --from to look at earlier ones");
        }
        List<Event> events = first < end ? model.events(series, first, end) : List.of();
        report(events, layout.axis(), findings);
        findings.station().set("last_seen", lastSeen(series, model.output()));
        if (findings.sketched()) {
            long shown =
                    events.stream().mapToLong(Event::start).reduce(Math.min(first, layout.end()), Math::min) - CONTEXT;
            Blocks blocks = series.blocks(Predictor.overlap(model));
            findings.sketch(blocks, new Predictor(model, layout, blocks, shown, 1, 0.9)::sketch);
            blocks.release();
        }
    }

    @Override
    public boolean expectsEveryStation() {
        return true;
    }

    @Override
    public void analyseAbsent(ZoneId zone, Findings findings) {
        Model model = Model.fromJson(Objects.requireNonNull(stored).text());
        Model.Provenance fitted = model.provenance();
        TimeAxis axis = new EvenAxis(fitted.to(), fitted.step(), fitted.calendar(), zone);
        Layout layout = new Layout("", List.of(), Map.of(), axis, 0, 1);
        long first = Double.isFinite(stored.from()) ? stepAt(layout, stored.from()) : 1;
        long start = Math.max(first - Watcher.warmUp(model), Math.min(first, 1));
        report(
                List.of(Event.ofAbsence(
                        model.output(), axis, start, Math.max(first, stepAfter(layout, stored.to()) - 1))),
                axis,
                findings);
    }

    /** The first step that is not before a time, on the series' grid continued to both sides. */
    private static long stepAt(Layout layout, double time) {
        TimeAxis axis = layout.axis();
        long near = layout.start() + Math.round((time - axis.timeAt(layout.start())) / Model.stepOf(axis));
        long slack = 2 + Math.abs(near - layout.start()) / 100;
        return layout.slice(near - slack, near + slack).stepAt(time);
    }

    private static long stepAfter(Layout layout, double time) {
        long step = stepAt(layout, time);
        return layout.axis().timeAt(step) <= time ? step + 1 : step;
    }

    private static void report(List<Event> events, TimeAxis axis, Findings findings) {
        events.forEach(event -> event.addTo(findings.rows(Event.TABLE), axis));
        findings.station()
                .set("state", events.isEmpty() ? "quiet" : "alert")
                .set("events", events.size())
                .set("severity", Event.gravest(events).map(Event::severity).orElse(0));
        findings.station().summarise(Event.sentence(events));
    }

    /** The time of the last value of a column; NaN if it has none. */
    private static double lastSeen(Series series, String name) {
        int column = Signals.find(series.layout(), name);
        Blocks blocks = series.blocks(Overlap.NONE);
        long last = blocks.pass(
                block -> Arrays.stream(Excerpt.observed(block, column))
                        .mapToLong(block::indexAt)
                        .max()
                        .orElse(Long.MIN_VALUE),
                Math::max);
        blocks.release();
        return last == Long.MIN_VALUE ? Double.NaN : series.layout().axis().timeAt(last);
    }

    @Override
    public boolean sketches() {
        return true;
    }

    @Override
    public Notability notability() {
        return new Notability(
                List.of(new Notability.Rule(Mark.ALERT, row -> row.number("events") > 0, "severity", true)), List.of());
    }
}

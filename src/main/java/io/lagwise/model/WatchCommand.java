package io.lagwise.model;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Completed;
import io.lagwise.analysis.Invocation;
import io.lagwise.analysis.ModelMethod;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.StationRow;
import io.lagwise.option.Option;
import io.lagwise.series.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;

/** The command {@code watch} and its options. */
public final class WatchCommand implements ModelMethod {
    private static final long serialVersionUID = 1;
    private static final Option<Boolean> FAIL_ON_EVENT =
            Option.flag("fail-on-event", "Exit with 3 if there is an event, after the results are published.");

    @Override
    public String name() {
        return "watch";
    }

    @Override
    public String purpose() {
        return "Does each station still behave as its stored model says? List gaps, stuck sensors, spikes and shifts.";
    }

    @Override
    public String example() {
        return "notebooks-data/catchments.csv --model models --from -7d";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(MODEL, FAIL_ON_EVENT);
    }

    @Override
    public Demands demands(String text) {
        Model model = Model.fromJson(text);
        Model.Provenance fitted = model.provenance();
        return new Demands(
                Need.numbers(model.output(), model.inputs()),
                List.of(),
                fitted.options(),
                fitted.step(),
                Watcher.warmUp(model),
                fitted.to());
    }

    @Override
    public Analysis analysis(Invocation call) {
        return new WatchAnalysis(call.modelled(), null);
    }

    @Override
    public List<String> closing(Invocation call, Completed results, List<String> usual) {
        LongSummaryStatistics events = events(results);
        List<String> lines = new ArrayList<>(usual);
        if (results.stations().stream().anyMatch(StationRow::ok)) {
            lines.add(
                    1,
                    events.getCount() == 0
                            ? "No events."
                            : Numbers.counted(events.getSum(), "event") + " at "
                                    + Numbers.counted(events.getCount(), "station") + ":");
        }
        return lines;
    }

    @Override
    public boolean alerts(Invocation call, Completed results) {
        return call.arguments().get(FAIL_ON_EVENT) && events(results).getCount() > 0;
    }

    /** Of the stations that have any. */
    private static LongSummaryStatistics events(Completed results) {
        return results.stations().stream()
                .filter(row -> row.ok() && row.number("events") > 0)
                .mapToLong(row -> (long) row.number("events"))
                .summaryStatistics();
    }
}

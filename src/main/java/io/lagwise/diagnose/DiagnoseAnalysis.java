package io.lagwise.diagnose;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Mark;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.Notability;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.irf.IrfAnalysis;
import io.lagwise.series.Blocks;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Series;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Triage of a network, as the runner sees it. Its flags depend on all stations, so it has no array API. */
public final class DiagnoseAnalysis implements Analysis {
    private static final long serialVersionUID = 1;

    /** An output that repeats one value over fewer rows than this is too short, and not yet stuck. */
    private static final int FEWEST_STUCK = 48;

    private final String output;
    private final List<String> inputs;
    private final Triage triage;
    private final @Nullable IrfAnalysis fullest;
    private final Advice advice;

    /** With no inputs, the output is judged alone. Each {@code advice} is a command's name and its options. */
    public DiagnoseAnalysis(String output, List<String> inputs, DiagnoseOptions options) {
        this(output, inputs, options, Advice.BARE);
    }

    DiagnoseAnalysis(String output, List<String> inputs, DiagnoseOptions options, Advice advice) {
        this.output = output;
        this.inputs = List.copyOf(inputs);
        this.advice = advice;
        ResponseTriage response = new ResponseTriage(output, this.inputs, options);
        triage = inputs.isEmpty() ? new OutputTriage(output, options) : response;
        fullest = inputs.isEmpty() ? null : new IrfAnalysis(output, inputs, response.fullest());
    }

    @Override
    public String name() {
        return "diagnose";
    }

    @Override
    public List<Need> needs() {
        return Need.numbers(output, inputs);
    }

    @Override
    public List<Field> stationFields() {
        return Stream.of(
                        Flag.RESPONDS.fields(),
                        Flag.NONLINEAR.fields(),
                        Flag.DRIFTING.fields(),
                        triage.fields(),
                        List.of(Field.whole(Priority.RANK), Field.text("advice")))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Table> tables() {
        return triage.tables();
    }

    @Override
    public int largestSystem() {
        return fullest == null ? 0 : fullest.largestSystem();
    }

    @Override
    public void analyse(Series series, Findings findings) {
        Blocks blocks = series.blocks(Quality.OVERLAP);
        ColumnStats[] stats = ColumnStats.of(blocks);
        Quality.check(series.layout(), blocks, stats, output, findings.station());
        ColumnStats own = stats[series.layout().column(output)];
        if (own.min() != own.max() || own.present() < FEWEST_STUCK) {
            own.requireVarying(output);
            triage.test(series, blocks, stats, findings);
        }
    }

    @Override
    public void acrossStations(List<StationRow> stations) {
        List<StationRow> tested = stations.stream().filter(StationRow::ok).toList();
        triage.judge(tested);
        tested.forEach(row -> row.summarise(triage.sentence(row)));
        Priority.rank(stations);
        advice.give(stations, triage::advice);
    }

    @Override
    public boolean sketches() {
        return !inputs.isEmpty();
    }

    @Override
    public Notability notability() {
        return new Notability(
                List.of(
                        new Notability.Rule(Mark.ALERT, row -> row.number(ModelChecks.EVENTS) > 0, ""),
                        new Notability.Rule(Mark.DEAD, row -> row.number("responds") == 0, ""),
                        new Notability.Rule(Mark.NONLINEAR, row -> row.number("nonlinear") == 1, "nonlinear_effect"),
                        new Notability.Rule(Mark.DRIFTING, row -> row.number("drifting") == 1, "drifting_effect")),
                List.of(),
                Priority.RANK);
    }
}

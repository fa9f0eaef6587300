package io.lagwise.pulse;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.series.Gathered;
import io.lagwise.series.Layout;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** {@link Pulse} as the runner sees it. */
public final class PulseAnalysis implements Analysis {
    private static final long serialVersionUID = 1;

    /** The sentence tells how long the pulse stays above this share of its peak. */
    private static final double VISIBLE = 0.1;

    private final String output;
    private final PulseOptions options;

    /** Refuses what the options alone show to be wrong. */
    public PulseAnalysis(String output, PulseOptions options) {
        options.check();
        this.output = output;
        this.options = options;
    }

    @Override
    public String name() {
        return "pulse";
    }

    @Override
    public List<Need> needs() {
        return List.of(Need.number(output));
    }

    @Override
    public List<Field> stationFields() {
        List<Field> fields = new ArrayList<>(List.of(
                Field.real("dependence"),
                Field.text("delay_character"),
                Field.real("background"),
                Field.whole("rows"),
                Field.whole("order"),
                Field.whole("dependence_lags"),
                Field.real("dependence_ratio"),
                Field.real("negative_share"),
                Field.real("skewness"),
                Field.real("excess_kurtosis")));
        if (options.continuous()) {
            fields.add(Field.real("spacing"));
        }
        return List.copyOf(fields);
    }

    @Override
    public List<Table> tables() {
        return PulseTables.all(options.hasMovingAverage());
    }

    @Override
    public boolean ungridded() {
        return options.continuous();
    }

    @Override
    public void analyse(Series series, Findings findings) {
        PulseResult result = Pulse.fit(series, output, options);
        TimeAxis axis = series.layout().axis();
        int column = series.layout().column(output);
        double[] errors = result.coefficientErrors(series.workers());
        PulseTables.addFilters(result, errors, options.hasMovingAverage(), findings);
        if (Arrays.stream(errors).anyMatch(Double::isNaN)) {
            findings.station()
                    .warn(
                            "the record is too short to give the coefficients errors: use a shorter --filter, or a lower --max-order");
        }
        if (options.continuous()) {
            report(result, new Lags(axis, result.spacing() / -Pulse.timeAt(axis, -1)), findings);
            findings.station().set("spacing", result.spacing());
            Gathered record = Gathered.of(series, 1);
            if (even(series.layout()) && Arrays.stream(record.columns()[column]).noneMatch(Double::isNaN)) {
                findings.station()
                        .warn("the times are evenly spaced, so --continuous is not needed: if the rows have"
                                + " uneven times, name their column with --time, and leave out --step");
            }
            PulseTables.addInnovations(result, record, column, axis, findings.rows(PulseTables.INNOVATIONS));
            return;
        }
        report(result, new Lags(axis, 1), findings);
        Filter filter = Stream.generate(() -> Filter.of(0, 1, -1))
                .limit(options.difference())
                .reduce(result.whitener(), Filter::convolve);
        double median = result.amplitudes().median();
        findings.addPerBlock(
                PulseTables.INNOVATIONS,
                series.blocks(new Overlap(filter.lastLag(), -filter.firstLag())),
                block -> PulseTables.innovations(block, column, filter, median, axis));
    }

    private static boolean even(Layout layout) {
        TimeAxis axis = layout.axis();
        double step = axis.timeAt(layout.start() + 1) - axis.timeAt(layout.start());
        return LongStream.range(layout.start() + 1, layout.end())
                .limit(Analysis.LONG_STATION)
                .allMatch(index -> axis.timeAt(index) - axis.timeAt(index - 1) == step);
    }

    /** How long a lag of the filter is: so many steps of an axis. */
    private record Lags(TimeAxis axis, double steps) {
        String describeLag(int lags) {
            return axis.describeLag(lags * steps);
        }
    }

    /** All but the innovations. */
    private void report(PulseResult result, Lags lags, Findings findings) {
        Trial chosen = result.solution().chosen();
        StationRow row = findings.station();
        row.set("dependence", result.dependence())
                .set("delay_character", result.delayCharacter().toString())
                .set("background", result.background())
                .set("rows", chosen.rows())
                .set("order", chosen.order())
                .set("dependence_lags", chosen.lags())
                .set("dependence_ratio", result.dependenceRatio())
                .set("negative_share", result.negativeShare())
                .set("skewness", result.amplitudes().moments().skewness())
                .set("excess_kurtosis", result.amplitudes().moments().kurtosis());
        result.warnings().forEach(row::warn);
        row.summarise(sentence(result, lags));
        PulseTables.fill(result, options, lags.steps * lags.axis.stepInUnits(), lags.axis.unit(), findings);
    }

    private String sentence(PulseResult result, Lags lags) {
        String subject = options.difference() == 0 ? output : "the change in " + output;
        Filter visible = result.pulse().trimmed(VISIBLE * result.pulse().largest());
        if (visible.order() == 0) {
            return subject + " shows no pulse longer than " + lags.describeLag(1);
        }
        int peak = PulseModel.peak(visible);
        int rise = peak - visible.firstLag();
        int decay = visible.lastLag() - peak;
        String doubt = "";
        if (options.method().leastSquares()) {
            doubt = ", by assumption";
        } else if (result.directionInDoubt()) {
            doubt = ", but the record cannot tell rise from decay";
        }
        return subject + " comes in pulses that "
                + (rise == 0 ? "start at once" : "build up over " + lags.describeLag(rise)) + " and "
                + (decay == 0 ? "end at once" : "fade over " + lags.describeLag(decay)) + " ("
                + result.delayCharacter() + " delay" + doubt + ")";
    }
}

package io.lagwise.nsmap;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Mark;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.Notability;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.series.Numbers;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import java.util.List;
import java.util.Locale;

/** {@link Nsmap} as the runner sees it. */
public final class NsmapAnalysis implements Analysis {
    private static final long serialVersionUID = 1;
    private static final double SIGNIFICANT = 0.05;

    /** Pairs times searches, below which the Spark jobs of a spread station cost more than they save. */
    private static final double WORTH_SPREADING = 3e7;

    /** The data's own search takes about as long as that of so many surrogates. */
    private static final int OWN_SEARCH = 5;

    private final String target;
    private final List<String> covariates;
    private final NsmapOptions options;

    /** Refuses what the options alone show to be wrong. */
    public NsmapAnalysis(String target, List<String> covariates, NsmapOptions options) {
        Nsmap.check(target, covariates, options);
        this.target = target;
        this.covariates = List.copyOf(covariates);
        this.options = options;
    }

    @Override
    public String name() {
        return "nsmap";
    }

    @Override
    public List<Need> needs() {
        return Need.numbers(target, covariates);
    }

    @Override
    public List<Field> stationFields() {
        return List.of(
                Field.whole("rows"),
                Field.whole("embedding"),
                Field.real("theta"),
                Field.real("delta"),
                Field.real("r2"),
                Field.real("stationary_window"),
                Field.real("gain"),
                Field.real("p_value"),
                Field.text("verdict"),
                Field.real("mean_theta"),
                Field.real("nonlinear_gain"),
                Field.real("nonlinear_p_value"),
                Field.whole("scored_rows"),
                Field.text("time_unit"));
    }

    @Override
    public List<Table> tables() {
        return NsmapTables.all(options.predictions());
    }

    /** Also where a task a station would leave cores idle, and there is work enough to share. */
    @Override
    public boolean spreads(long rows, long totalRows, int cores) {
        double scored = options.scoredRows(rows);
        double pairs = scored * Math.min((double) rows, Problem.LIBRARY_SHARE * scored);
        int embeddings = options.embeddings().size();
        double work = pairs * embeddings * (OWN_SEARCH + options.surrogates());
        long tasks = Math.min(cores, Math.max(embeddings, options.surrogates()));
        return rows > LONG_STATION || (rows * tasks > totalRows && work > WORTH_SPREADING);
    }

    @Override
    public void analyse(Series series, Findings findings) {
        NsmapResult result = Nsmap.fit(series, target, covariates, options);
        TimeAxis axis = series.layout().axis();
        StationRow row = findings.station();
        row.set("rows", result.rows())
                .set("embedding", result.embedding())
                .set("theta", result.theta())
                .set("delta", result.delta())
                .set("r2", result.r2())
                .set("stationary_window", result.stationaryWindow())
                .set("gain", result.gain())
                .set("p_value", result.pValue())
                .set("verdict", result.verdict().name().toLowerCase(Locale.ROOT))
                .set("mean_theta", result.meanTheta())
                .set("nonlinear_gain", result.nonlinearGain())
                .set("nonlinear_p_value", result.nonlinearPValue())
                .set("scored_rows", result.scoredRows())
                .set("time_unit", axis.unit());
        result.warnings().forEach(row::warn);
        row.summarise(drift(result, axis) + nonlinearity(result));
        NsmapTables.fill(result, axis, findings);
        if (options.predictions()) {
            NsmapTables.fillPredictions(result, axis, findings);
        }
    }

    private String drift(NsmapResult result, TimeAxis axis) {
        String skill = "r2 = " + Numbers.rounded(result.r2(), 3);
        return switch (result.verdict()) {
            case NONSTATIONARY ->
                "the dynamics of " + target + " are changing " + chance(result.pValue()) + ", and about "
                        + axis.describeLag(result.stationaryWindow() / axis.stepInUnits())
                        + " of the past stay useful";
            case STATIONARY -> "the dynamics of " + target + " show no sign of change " + chance(result.pValue());
            case UNDECIDED -> {
                if (!result.predictable()) {
                    yield target + " is too unpredictable to tell whether its dynamics change";
                }
                yield target + " is predicted with " + skill + " from " + Numbers.counted(result.embedding(), "lag")
                        + (Double.isNaN(result.pValue())
                                ? ", and change was not tested"
                                : ", and the surrogates are too few to test for change");
            }
        };
    }

    private static String nonlinearity(NsmapResult result) {
        double p = result.nonlinearPValue();
        if (Double.isNaN(p)) {
            return "";
        }
        return (p <= SequentialTest.LEVEL ? "; the dynamics are nonlinear " : "; nonlinearity is not shown ")
                + chance(p);
    }

    private static String chance(double p) {
        return "(p = " + Numbers.rounded(p, 2) + ")";
    }

    @Override
    public Notability notability() {
        return new Notability(
                List.of(
                        new Notability.Rule(
                                Mark.NONLINEAR,
                                row -> row.number("nonlinear_p_value") <= SIGNIFICANT,
                                "nonlinear_gain"),
                        new Notability.Rule(
                                Mark.DRIFTING, row -> row.text("verdict").equals("nonstationary"), "gain")),
                List.of("r2"));
    }
}

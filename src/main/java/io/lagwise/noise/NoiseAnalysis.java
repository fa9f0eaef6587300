package io.lagwise.noise;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.ColumnNames.Lagged;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.series.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@link Noise} as the runner sees it. */
public final class NoiseAnalysis implements Analysis {
    private static final long serialVersionUID = 1;

    /** Below this many rows a station is done before its tasks could be sent out. */
    private static final long WORTH_SPREADING = 250_000;

    private static final Table NOISE = Table.of(
            "noise",
            Field.whole("predictors"),
            Field.text("names"),
            Field.whole("rows"),
            Field.real("linear"),
            Field.real("nonlinear"),
            Field.real("nonlinear_se"),
            Field.flag("upper_bound"),
            Field.real("linear_rmse"),
            Field.real("nonlinear_rmse"),
            Field.real("nonlinear_direct"),
            Field.real("delta"),
            Field.whole("pairs"),
            Field.real("linear_at_pairs"),
            Field.real("moment_1"),
            Field.real("moment_2"),
            Field.real("moment_3"),
            Field.real("moment_4"),
            Field.real("kurtosis"),
            Field.real("gaussian_sigma"),
            Field.real("gaussian_misfit"));
    private static final Table DISTRIBUTION = Table.of(
            "distribution",
            Field.whole("predictors"),
            Field.real("epsilon"),
            Field.real("probability"),
            Field.real("gaussian"));
    private static final Table PLATEAU = Table.of(
            "plateau",
            Field.whole("predictors"),
            Field.real("epsilon"),
            Field.real("delta"),
            Field.whole("pairs"),
            Field.real("probability"),
            Field.flag("sampled"));

    private final String output;
    private final List<Lagged> predictors;
    private final NoiseOptions options;

    /**
     * Finds the output and the predictors among the columns, and refuses what the call alone shows to be wrong.
     *
     * @param predictors each {@code COL} or {@code COL@K}; none where the options ask for an embedding
     */
    public NoiseAnalysis(ColumnNames columns, String output, List<String> predictors, NoiseOptions options) {
        this.output = columns.require("--y", output);
        this.predictors = Noise.parse(columns, predictors);
        this.options = options;
        Noise.complete(this.output, this.predictors, options);
    }

    @Override
    public String name() {
        return "noise";
    }

    @Override
    public List<Need> needs() {
        return Stream.concat(Stream.of(output), predictors.stream().map(Lagged::column))
                .distinct()
                .map(Need::number)
                .toList();
    }

    @Override
    public List<Field> stationFields() {
        List<Field> fields = new ArrayList<>(List.of(
                Field.whole("rows"),
                Field.real("output_sd"),
                Field.real("linear"),
                Field.real("nonlinear"),
                Field.real("nonlinear_se")));
        if (options.maxEmbedding() > 0) {
            fields.add(0, Field.whole("embedding"));
        }
        return fields;
    }

    @Override
    public List<Table> tables() {
        return List.of(NOISE, DISTRIBUTION, PLATEAU);
    }

    /** Also where one long station would keep a task busy long after the others are done. */
    @Override
    public boolean spreads(long rows, long totalRows, int cores) {
        return rows > LONG_STATION || (rows > WORTH_SPREADING && rows * cores >= 2 * totalRows);
    }

    @Override
    public void analyse(Series series, Findings findings) {
        NoiseResult result = Noise.fit(series, output, predictors, options);
        StationRow row = findings.station();
        row.set("rows", result.rows())
                .set("output_sd", result.outputSd())
                .set("linear", result.floor().linear())
                .set("nonlinear", result.floor().nonlinear())
                .set("nonlinear_se", result.floor().nonlinearSe());
        result.embedding().ifPresent(lags -> row.set("embedding", lags));
        result.warnings().forEach(row::warn);
        row.summarise(Verdict.sentence(output, result));
        result.floors().forEach(floor -> fill(floor, result.rows(), findings));
    }

    private static void fill(NoiseFloor floor, int rows, Findings findings) {
        int count = floor.predictors().size();
        NoiseDistribution distribution = floor.distribution();
        findings.rows(NOISE)
                .add(
                        count,
                        count == 0 ? null : String.join(",", floor.predictors()),
                        rows,
                        floor.linear(),
                        floor.nonlinear(),
                        floor.nonlinearSe(),
                        floor.upperBound(),
                        floor.linearRmse(),
                        floor.nonlinearRmse(),
                        floor.nonlinearDirect(),
                        floor.delta(),
                        floor.pairs(),
                        floor.linearAtPairs(),
                        floor.moment(1),
                        floor.moment(2),
                        floor.moment(3),
                        floor.moment(4),
                        floor.kurtosis(),
                        distribution.sigma(),
                        distribution.misfit());
        for (NoiseDistribution.Point point : distribution.points()) {
            findings.rows(DISTRIBUTION).add(count, point.epsilon(), point.probability(), point.gaussian());
        }
        for (NoiseFloor.PlateauPoint point : floor.plateau()) {
            findings.rows(PLATEAU)
                    .add(count, point.epsilon(), point.delta(), point.pairs(), point.probability(), point.sampled());
        }
    }
}

package io.lagwise.irf;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.ModelMethod;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.Notability;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.fault.UsageException;
import io.lagwise.model.Model;
import io.lagwise.regression.Response;
import io.lagwise.regression.ResponseRows;
import io.lagwise.regression.ResponseWords;
import io.lagwise.series.Layout;
import io.lagwise.series.Numbers;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@link Irf} as the runner sees it. */
public final class IrfAnalysis implements Analysis {
    private static final long serialVersionUID = 1;

    /** A sentence tells of no more responses than this. */
    private static final int TOLD = 3;

    private final String output;
    private final List<String> inputs;
    private final IrfOptions options;
    private final IrfTables tables;
    private final int coefficients;
    private final @Nullable Map<String, List<String>> remembered;
    private final ArrayList<Need> needs = new ArrayList<>();

    /** Refuses what the options alone show to be wrong. */
    public IrfAnalysis(String output, List<String> inputs, IrfOptions options) {
        this(output, inputs, options, null);
    }

    /** {@code remembered} has the options of gridding that are stored with each model; null to store none. */
    IrfAnalysis(
            String output, List<String> inputs, IrfOptions options, @Nullable Map<String, List<String>> remembered) {
        this.remembered = remembered;
        this.output = output;
        this.inputs = List.copyOf(inputs);
        this.options = options;
        coefficients = Irf.check(output, inputs, options);
        tables =
                new IrfTables(!options.splits().isEmpty(), !options.inputKnots().isEmpty(), options.predictions());
        Stream.of(Stream.of(output), inputs.stream(), Stream.ofNullable(options.weights()))
                .flatMap(names -> names)
                .map(Need::number)
                .forEach(needs::add);
        options.splits().stream()
                .filter(split -> split.source() == Split.Source.COLUMN)
                .forEach(split -> needs.add(new Need(split.name(), split.cuts().isEmpty())));
        for (Need need : needs) {
            if (need.category() && needs.contains(Need.number(need.name()))) {
                throw new UsageException("--split: '" + need.name()
                        + "' holds numbers, so it needs bounds: add a list such as =p33,p67");
            }
        }
    }

    @Override
    public String name() {
        return "irf";
    }

    @Override
    public List<Need> needs() {
        return List.copyOf(needs);
    }

    @Override
    public List<Field> stationFields() {
        return ResponseRows.withHeadline(
                Field.whole("rows"), Field.real("n_eff"), Field.whole("ar_order"), Field.real("simulation_r2"));
    }

    @Override
    public List<Table> tables() {
        return remembered == null
                ? tables.all()
                : Stream.concat(tables.all().stream(), Stream.of(ModelMethod.MODELS))
                        .toList();
    }

    @Override
    public int largestSystem() {
        return coefficients;
    }

    @Override
    public boolean compact() {
        return options.compact();
    }

    @Override
    public void analyse(Series series, Findings findings) {
        IrfResult result = Irf.fit(series, output, inputs, options);
        TimeAxis axis = series.layout().axis();
        StationRow row = findings.station();
        row.set("rows", result.rows())
                .set("n_eff", result.effectiveRows())
                .set("ar_order", result.arOrder())
                .set("simulation_r2", result.simulationR2());
        result.warnings().forEach(row::warn);
        new IrfChecks(series, output, inputs, options, result).warnings().forEach(row::warn);
        row.summarise(contrast(result, series.layout()) + sentence(result, series.layout()));
        tables.fill(result, axis, findings);
        result.sketch(findings);
        if (remembered != null) {
            Model model = result.prediction()
                    .simulator()
                    .equation(output, result.sample().coefficients())
                    .model(series);
            model.caveat().ifPresent(row::warn);
            model.store(remembered, findings);
        }
        if (options.splits().isEmpty()) {
            ResponseRows.setHeadline(row, result.response(inputs.get(0)), axis);
        }
    }

    /** Which classes have the highest and the lowest peak for the first input, if they are 3 errors apart. */
    private String contrast(IrfResult result, Layout layout) {
        List<IrfCurve> ranked = result.curves().stream()
                .filter(curve -> isWhole(curve) && curve.input().equals(inputs.get(0)))
                .sorted(Comparator.comparingDouble(curve -> Math.abs(peak(curve).value())))
                .toList();
        if (ranked.size() < 2) {
            return "";
        }
        IrfCurve least = ranked.get(0);
        IrfCurve most = ranked.get(ranked.size() - 1);
        double apart = Math.abs(peak(most).value()) - Math.abs(peak(least).value());
        if (!(ResponseWords.hasPeak(most.response())
                && apart > 3 * Math.hypot(peak(least).se(), peak(most).se()))) {
            return "";
        }
        return output + " responds most sharply to " + most.input() + " "
                + result.classes().get(most.classNumber() - 1).clause(layout) + "; ";
    }

    private static Response.Estimate peak(IrfCurve curve) {
        return curve.response().summary(Response.Feature.PEAK);
    }

    /** Whether it is the one curve that stands for its input and class. */
    private static boolean isWhole(IrfCurve curve) {
        return curve.segment() == 0 && curve.kind() != IrfCurve.Kind.UNWEIGHTED_AVERAGE;
    }

    private String sentence(IrfResult result, Layout layout) {
        TimeAxis axis = layout.axis();
        List<IrfCurve> curves = result.curves();
        List<String> parts = new ArrayList<>();
        for (int c = 0; c < curves.size(); c++) {
            IrfCurve curve = curves.get(c);
            if (isWhole(curve)) {
                String when = curve.classNumber() == 0
                        ? ""
                        : result.classes().get(curve.classNumber() - 1).clause(layout) + ", ";
                String bend = curve.kind() == IrfCurve.Kind.AVERAGE
                        ? bend(curves.get(c - curves.get(c - 1).segment()), curves.get(c - 1))
                        : "";
                parts.add(when + ResponseWords.sentence(output, curve.input(), curve.response(), axis) + bend);
            }
        }
        return String.join("; ", parts.subList(0, Math.min(TOLD, parts.size())))
                + (parts.size() > TOLD ? "; and " + (parts.size() - TOLD) + " more" : "");
    }

    /** How the peak at the highest input compares with that at the lowest knot, where they clearly differ. */
    private static String bend(IrfCurve lowest, IrfCurve highest) {
        Response.Estimate low = lowest.response().summary(Response.Feature.PEAK);
        Response.Estimate high = highest.response().summary(Response.Feature.PEAK);
        double ratio = high.value() / low.value();
        if (!(ratio > 0
                && ResponseWords.hasPeak(lowest.response())
                && ResponseWords.hasPeak(highest.response())
                && Math.abs(high.value() - low.value()) > 2 * Math.hypot(low.se(), high.se()))) {
            return "";
        }
        String amount = ratio >= 2
                ? Numbers.rounded(ratio, 2) + " times as strongly"
                : Math.round(100 * Math.abs(ratio - 1)) + (ratio > 1 ? "% more" : "% less") + " strongly";
        return ", and responds " + amount + " to the largest " + highest.input() + " " + (ratio >= 2 ? "as" : "than")
                + " to " + Numbers.rounded(lowest.level(), 3);
    }

    @Override
    public boolean sketches() {
        return true;
    }

    @Override
    public Notability notability() {
        return Notability.ofFits("simulation_r2");
    }
}

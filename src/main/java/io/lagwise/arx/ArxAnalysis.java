package io.lagwise.arx;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.ModelMethod;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.Notability;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.model.Equation;
import io.lagwise.regression.FitChecks;
import io.lagwise.regression.ResponseRows;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@link Arx} as the runner sees it. */
public final class ArxAnalysis implements Analysis {
    private static final long serialVersionUID = 1;

    /** A sentence names no more inputs than this. */
    private static final int TOLD = 4;

    private final Request request;
    private final @Nullable Map<String, List<String>> remembered;

    /** Refuses what the options alone show to be wrong. With no input, the model is purely autoregressive. */
    public ArxAnalysis(String output, List<String> inputs, ArxOptions options) {
        this(output, inputs, options, null);
    }

    /** {@code remembered} has the options of gridding that are stored with each model; null to store none. */
    ArxAnalysis(
            String output, List<String> inputs, ArxOptions options, @Nullable Map<String, List<String>> remembered) {
        this.remembered = remembered;
        request = new Request(output, inputs, options);
    }

    @Override
    public String name() {
        return "arx";
    }

    @Override
    public List<Need> needs() {
        return Stream.concat(Stream.of(request.output()), request.inputs().stream())
                .map(Need::number)
                .toList();
    }

    @Override
    public List<Field> stationFields() {
        return ResponseRows.withHeadline(
                Field.whole("rows"),
                Field.whole("ar_order"),
                Field.whole("parameters"),
                Field.real("one_step_r2"),
                Field.real("simulation_r2"),
                Field.real("residual_sd"),
                Field.real("intercept"),
                Field.real("intercept_se"),
                Field.flag("stable"),
                Field.flag("refined"));
    }

    @Override
    public List<Table> tables() {
        List<Table> tables = ArxTables.all(request.options().predictions());
        return remembered == null
                ? tables
                : Stream.concat(tables.stream(), Stream.of(ModelMethod.MODELS)).toList();
    }

    @Override
    public int largestSystem() {
        return request.design().width() - 1;
    }

    @Override
    public void analyse(Series series, Findings findings) {
        ArxResult result = Arx.fit(series, request);
        TimeAxis axis = series.layout().axis();
        StationRow row = findings.station()
                .set("rows", result.rows())
                .set("ar_order", result.arOrder())
                .set("parameters", result.parameters())
                .set("one_step_r2", result.oneStepR2())
                .set("simulation_r2", result.simulationR2())
                .set("residual_sd", result.residualSd())
                .set("intercept", result.intercept().value())
                .set("intercept_se", result.intercept().se())
                .set("stable", result.stable())
                .set("refined", result.refined());
        result.warnings().forEach(row::warn);
        ArxWarnings.ofSimulation(series, request, result).ifPresent(row::warn);
        FitChecks.ofRowsLost(series, request.output(), result.rows(), "--max-ar-order 0")
                .ifPresent(row::warn);
        row.summarise(sentence(result, axis));
        ArxTables.fill(result, axis, findings);
        if (request.options().predictions()) {
            ArxTables.addPredictions(result.prediction(), axis, findings);
        }
        result.effects().stream().findFirst().ifPresent(first -> ResponseRows.setHeadline(row, first.response(), axis));
        ArxSketch.add(result, series, findings);
        if (remembered != null) {
            Optional<Equation> equation = ArxEquation.of(result, request.output());
            if (equation.isPresent()) {
                equation.get().model(series).store(remembered, findings);
            } else {
                row.warn(
                        "no model was saved, since this one never forgets its past: use fit, or a lower --max-ar-order");
            }
        }
    }

    /** "flow follows rain after 2 hours, and not sun; the model has 5 parameters and explains 97% ...". */
    private String sentence(ArxResult result, TimeAxis axis) {
        Map<Integer, List<String>> byDelay = new LinkedHashMap<>();
        List<String> idle = new ArrayList<>();
        for (ArxResult.Effect effect : result.effects()) {
            effect.delay()
                    .ifPresentOrElse(
                            delay -> byDelay.computeIfAbsent(delay, none -> new ArrayList<>())
                                    .add(effect.input()),
                            () -> idle.add(effect.input()));
        }
        List<String> followed = new ArrayList<>();
        byDelay.forEach((delay, inputs) -> followed.add(some(inputs, " and ") + " " + timing(delay, axis)));
        StringBuilder text = new StringBuilder(request.output());
        if (!followed.isEmpty()) {
            text.append(" responds to ").append(some(followed, " and "));
            text.append(idle.isEmpty() ? "" : ", but not to " + some(idle, " or "));
        } else if (!idle.isEmpty()) {
            text.append(" shows no response to ").append(some(idle, " or "));
        } else if (result.arOrder() > 0) {
            text.append(" depends on its own last ").append(axis.describeLag(result.arOrder()));
        } else {
            text.append(" does not depend on its own past");
        }
        text.append("; ")
                .append(result.stable() ? "a" : "an unstable")
                .append(" model of ")
                .append(result.parameters())
                .append(result.parameters() == 1 ? " parameter" : " parameters")
                .append(" explains ")
                .append(percent(result.oneStepR2()))
                .append(" one step ahead");
        if (!followed.isEmpty()) {
            text.append(" and ").append(percent(result.simulationR2())).append(" in simulation");
        }
        return text.toString();
    }

    private static String timing(int delay, TimeAxis axis) {
        if (delay == 0) {
            return "at once";
        }
        return delay > 0 ? "after " + axis.describeLag(delay) : axis.describeLag(-delay) + " in advance";
    }

    private static String some(List<String> parts, String joint) {
        return String.join(joint, parts.subList(0, Math.min(TOLD, parts.size())))
                + (parts.size() > TOLD ? joint + (parts.size() - TOLD) + " more" : "");
    }

    /** Only a perfect fit reads as 100%. */
    private static String percent(double share) {
        if (share >= 0.995 && share < 1 - 1e-9) {
            return "over 99%";
        }
        return share > 0 ? Math.round(100 * share) + "%" : "nothing";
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

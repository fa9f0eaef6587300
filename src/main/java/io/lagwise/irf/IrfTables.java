package io.lagwise.irf;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.regression.Response;
import io.lagwise.regression.ResponseRows;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The tables of {@code irf}, whose keys depend on the options, and how a fit fills them. */
record IrfTables(boolean split, boolean knotted, boolean withPredictions) implements Serializable {
    private static final Table CLASSES = Table.of(
            "classes",
            Field.whole("class"),
            Field.text("label"),
            Field.text("covariate"),
            Field.text("value"),
            Field.real("lower"),
            Field.real("upper"),
            Field.whole("count"));
    private static final Table NOISE_MODEL = Table.of(
            "noise_model", Field.whole("lag"), Field.real("ar_coefficient"), Field.real("acf"), Field.real("pacf"));
    private static final Table PREDICTIONS =
            Table.of("predictions", Field.time("time"), Field.real("observed"), Field.real("predicted"));

    List<Table> all() {
        List<Table> tables = new ArrayList<>(List.of(irf(), summary("irf_summary", knotted)));
        if (knotted) {
            Collections.addAll(tables, average(), summary("irf_average_summary", false));
        }
        if (split) {
            tables.add(CLASSES);
        }
        tables.add(NOISE_MODEL);
        if (withPredictions) {
            tables.add(PREDICTIONS);
        }
        return tables;
    }

    private Table irf() {
        return curveTable(
                "irf", knotted, knotted ? List.of(Field.real("response"), Field.real("response_se")) : List.of());
    }

    private Table average() {
        return curveTable("irf_average", false, List.of(Field.real("irf_unweighted"), Field.real("irf_unweighted_se")));
    }

    private Table curveTable(String name, boolean bySegment, List<Field> extras) {
        return new Table(
                name,
                Stream.of(keyFields(bySegment), ResponseRows.CURVE, extras, ResponseRows.CURVE_END)
                        .flatMap(List::stream)
                        .toList());
    }

    private Table summary(String name, boolean bySegment) {
        return new Table(
                name,
                Stream.concat(keyFields(bySegment).stream(), ResponseRows.SUMMARY.stream())
                        .toList());
    }

    private List<Field> keyFields(boolean bySegment) {
        return keys(bySegment, Field.text("input"), Field.whole("class"), Field.whole("segment"), Field.real("level"));
    }

    private <T> List<T> keys(boolean bySegment, T input, T classNumber, T segment, T level) {
        return Stream.of(
                        List.of(input),
                        split ? List.of(classNumber) : List.<T>of(),
                        bySegment ? List.of(segment, level) : List.<T>of())
                .flatMap(List::stream)
                .toList();
    }

    void fill(IrfResult result, TimeAxis axis, Findings findings) {
        List<IrfCurve> curves = result.curves();
        for (int c = 0; c < curves.size(); c++) {
            IrfCurve curve = curves.get(c);
            Response response = curve.response();
            List<Object> keys =
                    keys(curve.segment() > 0, curve.input(), curve.classNumber(), curve.segment(), curve.level());
            if (curve.kind() == IrfCurve.Kind.RESPONSE) {
                double amount = curve.level() - curve.base();
                double[][] totals = knotted
                        ? new double[][] {times(amount, response.irf()), times(amount, response.se())}
                        : new double[0][];
                ResponseRows.addCurve(findings.rows(irf()), keys, response, axis, totals);
                ResponseRows.addSummary(findings.rows(summary("irf_summary", knotted)), keys, response, axis);
            } else if (curve.kind() == IrfCurve.Kind.AVERAGE) {
                Response unweighted = curves.get(c + 1).response();
                ResponseRows.addCurve(
                        findings.rows(average()), keys, response, axis, unweighted.irf(), unweighted.se());
                ResponseRows.addSummary(findings.rows(summary("irf_average_summary", false)), keys, response, axis);
            }
        }
        for (IrfClass described : result.classes()) {
            for (IrfClass.Condition condition : described.conditions()) {
                findings.rows(CLASSES)
                        .add(
                                described.number(),
                                described.label(),
                                condition.covariate(),
                                condition.value(),
                                condition.lower(),
                                condition.upper(),
                                described.count());
            }
        }
        addNoiseModel(result, findings.rows(NOISE_MODEL));
        if (withPredictions) {
            IrfSimulator simulator = result.prediction().simulator();
            findings.addPerBlock(
                    PREDICTIONS,
                    result.prediction().blocks(),
                    block -> Rows.ofSteps(PREDICTIONS, simulator.predict(block), axis));
        }
    }

    private static double[] times(double factor, double[] values) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    private static void addNoiseModel(IrfResult result, Rows rows) {
        double[] phi = result.arCoefficients();
        double[] acf = result.residualAcf();
        double[] pacf = result.residualPacf();
        for (int i = 0; i < Math.max(phi.length, acf.length); i++) {
            rows.add(
                    i + 1,
                    i < phi.length ? phi[i] : Double.NaN,
                    i < acf.length ? acf[i] : Double.NaN,
                    i < acf.length ? pacf[i] : Double.NaN);
        }
    }
}

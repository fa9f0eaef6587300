package io.lagwise.arx;

import io.lagwise.numeric.Cholesky;
import io.lagwise.numeric.Kernels;
import io.lagwise.regression.CentredSeries;
import io.lagwise.regression.Design;
import io.lagwise.regression.Reach;
import io.lagwise.regression.Residuals;
import io.lagwise.regression.Response;
import io.lagwise.regression.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;

/** Both covariances of a model's parameters, as vectors d whose sum of d d' they are, and what follows from them. */
final class Uncertainty {
    private final ArxModel model;
    private final double rss;
    private final double[] acf;
    private final double[][] sandwich;
    private final double reach;
    private final List<double[]> classic = new ArrayList<>();

    /** Takes one pass over the residuals. {@code variance} is the noise's, from the maximal model. */
    Uncertainty(CentredSeries frame, Maximal maximal, TermSearch search, ArxModel model, double variance) {
        this.model = model;
        int[] columns = new int[model.size()];
        Design kept = keptDesign(maximal.design(), model, columns);
        double[] coefficients = new double[kept.width()];
        for (int p = 0; p < columns.length; p++) {
            coefficients[columns[p]] = model.value(p);
        }
        Residuals residuals =
                Residuals.of(frame, kept, 0, coefficients, maximal.gram().counts(), true);
        rss = residuals.squares();
        acf = residuals.autocorrelation();
        Cholesky factor = search.ladder().factor();
        double[][] stretches = residuals.deviations(factor, columns, maximal.rows(), model.size());
        reach = IntStream.range(0, model.size())
                .mapToDouble(p -> reach(stretches, p, (double) model.size() / maximal.rows()))
                .average()
                .orElseThrow();
        sandwich = fewer(stretches);

        // Only the residuals themselves can tell a noise that is below the rounding of the cross-products.
        double noise = Math.sqrt(search.exact(maximal) ? rss / (maximal.rows() - model.size()) : variance);
        factor.forEachInverseRow(model.size(), row -> {
            Arrays.setAll(row, p -> noise * row[p]);
            classic.add(row);
        });
    }

    private static double reach(double[][] stretches, int parameter, double leverage) {
        double squares = 0;
        double fourths = 0;
        for (double[] deviation : stretches) {
            double square = deviation[parameter] * deviation[parameter];
            squares += square;
            fourths += square * square;
        }
        return Reach.of(squares, fourths, leverage);
    }

    /** The narrowest design that holds the model. Each parameter's column in it goes into {@code columns}. */
    private static Design keptDesign(Design maximal, ArxModel model, int[] columns) {
        List<Term> terms = new ArrayList<>();
        int offset = 1;
        for (int input = 0; input < model.inputs(); input++) {
            int[] own = model.parametersOf(input);
            if (own.length > 0) {
                Term whole = maximal.terms().get(input);
                Term term = Term.of(whole.name(), whole.column(), model.lag(own[0]), model.lag(own[own.length - 1]));
                for (int p : own) {
                    columns[p] = offset + model.lag(p) - term.first();
                }
                terms.add(term);
                offset += term.width();
            }
        }
        terms.add(Term.of(maximal.output().name(), maximal.output().column(), 0, model.order()));
        for (int i = 1; i <= model.order(); i++) {
            columns[i] = offset + i;
        }
        return new Design(terms);
    }

    /** One vector for each parameter, in place of one for each stretch: with D = QR, D'D = R'R. */
    private static double[][] fewer(double[][] deviations) {
        QRDecompositionHouseholderColumn_DDRM qr = new QRDecompositionHouseholderColumn_DDRM();
        return deviations.length > deviations[0].length && qr.decompose(new DMatrixRMaj(deviations))
                ? qr.getR(null, true).get2DData()
                : deviations;
    }

    /** The model's sum of squared one-step residuals. */
    double rss() {
        return rss;
    }

    /** Those residuals' autocorrelation, from lag 1. */
    double[] acf() {
        return acf;
    }

    /** The term of a parameter other than the constant, with the sign of eq. 1. */
    ArxTerm term(String column, int parameter) {
        return new ArxTerm(
                column,
                model.lag(parameter),
                parameter <= model.order() ? -model.value(parameter) : model.value(parameter),
                error(Arrays.asList(sandwich), deviation -> deviation[parameter]),
                error(classic, deviation -> deviation[parameter]));
    }

    /** A function of the parameters with its sandwich error. */
    Response.Estimate estimate(ArxModel.Linearised function) {
        double[] gradient = function.gradient();
        return new Response.Estimate(
                function.value(),
                error(
                        Arrays.asList(sandwich),
                        deviation -> Kernels.BEST.dot(gradient, 0, deviation, 0, gradient.length)));
    }

    private static double error(List<double[]> deviations, ToDoubleFunction<double[]> change) {
        double variance = 0;
        for (double[] deviation : deviations) {
            double moved = change.applyAsDouble(deviation);
            variance += moved * moved;
        }
        return Math.sqrt(variance);
    }

    /** An input's response from lag {@code first} to {@code last}. */
    Response response(int input, int first, int last) {
        double[] curve = model.response(input, first, last);
        Response.Builder builder = new Response.Builder(
                curve, first, IntStream.range(0, curve.length).toArray());
        for (double[] deviation : sandwich) {
            builder.addDeviation(model.responseChange(input, first, curve, deviation));
        }
        for (double[] deviation : classic) {
            builder.addClassicDeviation(1, model.responseChange(input, first, curve, deviation));
        }
        builder.setBand(edge(input, first, curve, -1), edge(input, first, curve, 1));
        return builder.build();
    }

    /**
     * One edge of the band. A tail is a power of the model's roots, so it is far surer towards 0 than away from it.
     * The model is moved to the band's reach both ways along each deviation, and what that does to this side of the
     * curve is summed in squares. For a curve that is linear in the parameters, that is the reach times the error.
     */
    private double[] edge(int input, int first, double[] curve, int side) {
        double[] squares = new double[curve.length];
        int last = first + curve.length - 1;
        for (double[] deviation : sandwich) {
            double[] forth = model.movedResponse(input, first, last, reach, deviation);
            double[] back = model.movedResponse(input, first, last, -reach, deviation);
            for (int k = 0; k < curve.length; k++) {
                double moved = Math.max(0, Math.max(side * (forth[k] - curve[k]), side * (back[k] - curve[k])));
                squares[k] += moved * moved;
            }
        }
        Arrays.setAll(squares, k -> curve[k] + side * Math.sqrt(squares[k]));
        return squares;
    }
}

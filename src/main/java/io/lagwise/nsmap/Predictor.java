package io.lagwise.nsmap;

import io.lagwise.series.Block;
import io.lagwise.series.Gathered;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The chosen model, ready to predict any row from the library. It travels to the executors. */
record Predictor(Points library, int exclusion, double span, int embedding, double theta, double delta)
        implements Serializable {

    /** The lags of the chosen embedding. */
    Lags lags() {
        return library.lags.withEmbedding(embedding);
    }

    /** The complete rows that a block owns. Its columns are the target and the covariates. */
    NsmapPredictions predict(Block block) {
        double[][] columns = new double[block.width()][];
        Arrays.setAll(columns, block::column);
        int[] positions = library.lags.completeRows(columns, block.from(), block.to());
        return predict(
                columns,
                positions,
                Arrays.stream(positions).mapToDouble(block::indexAt).toArray());
    }

    /** The steps up to a horizon after the last value of the target, but for those that lack a predictor. */
    NsmapPredictions forecast(Gathered data) {
        double[][] columns = data.columns();
        int end = columns[0].length;
        while (Double.isNaN(columns[0][end - 1])) {
            end--;
        }
        long offset = data.indexes()[end - 1] - (end - 1);
        int[] positions = IntStream.range(end, end + lags().horizon())
                .filter(position -> lags().predictable(columns, position))
                .toArray();
        return predict(
                columns,
                positions,
                Arrays.stream(positions)
                        .mapToDouble(position -> offset + position)
                        .toArray());
    }

    /** Rows that have their predictors, each left out of its own fit. */
    NsmapPredictions predict(double[][] columns, int[] positions, double[] steps) {
        Points rows = library.others(lags(), columns, positions, steps);
        Library products = new Library(library, exclusion, span);
        LocalFits fits = new LocalFits(TileKernels.BEST, products);
        TargetTile tile = new TargetTile(products);
        Scale[] scales = library.scales;
        int terms = lags().terms();
        double[] predicted = new double[rows.size()];
        double[][] coefficients = new double[terms][rows.size()];
        for (int row = 0; row < rows.size(); row++) {
            int lane = row % TargetTile.SIZE;
            if (lane == 0) {
                tile.load(rows, row);
                fits.fitWithout(tile, terms, theta, delta);
            }
            predicted[row] = scales[0].undo(fits.predictions[lane]);
            coefficients[0][row] = scales[0].undo(fits.coefficients[lane]);
            for (int term = 1; term < terms; term++) {
                coefficients[term][row] =
                        fits.coefficients[term * TargetTile.SIZE + lane] * (scales[0].spread() / scales[term].spread());
                coefficients[0][row] -= coefficients[term][row] * scales[term].centre();
            }
        }
        double[] observed = Arrays.stream(positions)
                .mapToDouble(position -> position < columns[0].length ? columns[0][position] : Double.NaN)
                .toArray();
        return new NsmapPredictions(steps, observed, predicted, coefficients);
    }
}

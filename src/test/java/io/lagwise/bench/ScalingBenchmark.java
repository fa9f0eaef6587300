package io.lagwise.bench;

import io.lagwise.irf.Irf;
import io.lagwise.irf.IrfOptions;
import io.lagwise.series.Numbers;
import io.lagwise.simulate.Systems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;

/** Draws docs/scaling.svg: the time of a fit against rows and against lags, beside dense cross-products. */
final class ScalingBenchmark {
    static final String HEAP = "8g";
    private static final int WIDTH = 300;
    private static final int HEIGHT = 240;
    private static final int TOP = 40;

    /** The time axis runs from a millisecond over so many powers of ten. */
    private static final int DECADES = 7;

    private final Map<String, double[]> record = Systems.named("gamma").sample(10_000_000, 1);
    private final StringBuilder svg = new StringBuilder();

    private ScalingBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        ScalingBenchmark chart = new ScalingBenchmark();
        chart.times(100_000, 1000);
        chart.panel(
                70,
                "rows, at 1,000 lags",
                new int[] {10_000, 100_000, 1_000_000, 10_000_000},
                rows -> chart.times(rows, 1000));
        chart.panel(
                460,
                "lags, at 1,000,000 rows",
                new int[] {10, 100, 1000, 10_000},
                lags -> chart.times(1_000_000, lags));
        Files.writeString(
                Path.of("docs/scaling.svg"),
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 820 335' font-family='sans-serif' font-size='12'>\n<rect width='820' height='335' fill='white'/>\n"
                        + "<text x='70' y='22' fill='#0072b2'>lagwise, whole fit</text><text x='200' y='22' fill='#d55e00'>dense cross-products alone</text>\n"
                        + chart.svg + "</svg>\n");
    }

    /** Ours, then dense. */
    private double[] times(int rows, int lags) {
        double[] x = Arrays.copyOf(record.get("x"), rows);
        double[] y = Arrays.copyOf(record.get("y"), rows);
        Timing.Work fit =
                () -> Irf.fit(y, Map.of("x", x), IrfOptions.lags(0, lags).withArOrder(2));
        double ours = lags > 1000 ? Timing.once(fit) : Timing.median(3, fit);
        double dense = Dense.seconds(x, y, lags, 2, lags > 1000 ? 2000 : Math.min(rows / 5, 40_000));
        System.out.printf(Locale.ROOT, "%,d rows, %,d lags: %.3g s; dense: %.3g s%n", rows, lags, ours, dense);
        return new double[] {ours, dense};
    }

    private void draw(String form, Object... values) {
        svg.append(String.format(Locale.ROOT, form, values)).append('\n');
    }

    private static double height(double seconds) {
        return TOP + HEIGHT * (1 - (Math.log10(seconds) + 3) / DECADES);
    }

    /** The sizes rise by factors of ten. */
    private void panel(int left, String title, int[] sizes, IntFunction<double[]> measure) {
        for (int power = -3; power <= DECADES - 3; power++) {
            double y = height(Math.pow(10, power));
            draw(
                    "<path d='M%d %.0fh%d' stroke='#ddd'/><text x='%d' y='%.0f' text-anchor='end'>%s s</text>",
                    left, y, WIDTH, left - 8, y + 4, Numbers.plain(Math.pow(10, power)));
        }
        String[] points = {"", ""};
        for (int i = 0; i < sizes.length; i++) {
            int x = left + WIDTH * i / (sizes.length - 1);
            double[] seconds = measure.apply(sizes[i]);
            Arrays.setAll(points, side -> points[side] + x + "," + Math.round(height(seconds[side])) + " ");
            draw("<text x='%d' y='%d' text-anchor='middle'>%,d</text>", x, TOP + HEIGHT + 20, sizes[i]);
        }
        draw("<polyline points='%s' fill='none' stroke='#0072b2' stroke-width='2.5'/>", points[0]);
        draw(
                "<polyline points='%s' fill='none' stroke='#d55e00' stroke-width='2.5' stroke-dasharray='7 4'/>",
                points[1]);
        draw("<text x='%d' y='%d' text-anchor='middle'>%s</text>", left + WIDTH / 2, TOP + HEIGHT + 42, title);
    }
}

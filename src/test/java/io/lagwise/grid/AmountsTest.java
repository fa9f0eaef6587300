package io.lagwise.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sums of gauges that report each tip, and files that use one name for different things. */
class AmountsTest {
    private static final double START = Station.at("2021-03-01");

    private static GridOptions summed(String step) {
        return GridOptions.defaults().withStep(step).withAggregate("rain", GridOptions.Aggregate.SUM);
    }

    private static double total(Station.Outcome outcome) {
        return Arrays.stream(outcome.column(0)).filter(Double::isFinite).sum();
    }

    @Test
    void noTipIsLostWhateverTheGaugeSendsBetweenThem() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            double rounding = seed % 2 == 0 ? Span.SECOND : Span.MINUTE;
            boolean zeros = seed % 3 != 0;
            TreeMap<Double, Double> rows = new TreeMap<>();
            for (int hour = 0; hour < 240 && zeros; hour++) {
                rows.put(START + hour * Span.HOUR + 29 * Span.MINUTE, 0.0);
            }
            for (int storm = 2 + random.nextInt(8); storm > 0; storm--) {
                double time = START + random.nextInt(200) * Span.HOUR;
                double pace = (1 + random.nextInt(15)) * Span.MINUTE;
                for (int tip = 5 + random.nextInt(60); tip > 0; tip--) {
                    time += random.nextExponential() * pace;
                    rows.put(Math.rint(time / rounding) * rounding, 0.2);
                }
            }
            Station gauge = Station.dated("rain");
            rows.forEach(gauge::row);
            double fallen =
                    rows.values().stream().mapToDouble(Double::doubleValue).sum();
            for (String step : List.of("1h", "6h", "1d")) {
                assertThat(total(gauge.grid(summed(step))))
                        .as(seed + " " + step)
                        .isCloseTo(fallen, within(1e-9));
                assertThat(gauge.gridInPieces(summed(step), 3, 7).column(0))
                        .containsExactly(gauge.grid(summed(step)).column(0));
            }
        }
    }

    @Test
    void aSumWithNoStepKeepsTheTipsToo() {
        Station gauge = Station.dated("rain");
        IntStream.range(0, 48).forEach(hour -> gauge.row(START + hour * Span.HOUR, 0));
        gauge.row(START + 5.3 * Span.HOUR, 0.2).row(START + 5.7 * Span.HOUR, 0.4);
        Station.Outcome outcome = gauge.grid(GridOptions.defaults().withAggregate("rain", GridOptions.Aggregate.SUM));
        assertThat(outcome.column(0)[5]).isCloseTo(0.6, within(1e-12));
    }

    @Test
    void whatIsLeftOutIsToldAsPartOfTheTotal() {
        Station gauge = Station.dated("rain");
        IntStream.range(0, 72).filter(hour -> hour != 30).forEach(hour -> gauge.row(START + hour * Span.HOUR, 1));
        assertThat(gauge.grid(summed("1d")).row().message()).contains("23 of the total of 71 in 'rain'");
    }

    private static Station twoFiles(double offset, IntToDoubleFunction first, IntToDoubleFunction second) {
        Station station = Station.dated("value");
        IntStream.range(0, 40).forEach(day -> station.row(START + day * Span.DAY, first.applyAsDouble(day)));
        station.nextFile();
        IntStream.range(0, 40)
                .forEach(day -> station.row(START + (day + offset) * Span.DAY, second.applyAsDouble(day)));
        return station;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.375, 0.5})
    void rainAndFlowUnderOneNameAreNotMixed(double offset) {
        Station station = twoFiles(offset, day -> day % 4 == 0 ? 6 : 0, day -> 2 + Math.sin(day / 9.0));
        for (GridOptions options :
                List.of(GridOptions.defaults(), GridOptions.defaults().withStep("1w"))) {
            assertThatThrownBy(() -> station.grid(options))
                    .hasMessageContaining("add --rename file0:value=file0 --rename file1:value=file1");
            assertThatThrownBy(() -> station.gridInPieces(options, 3, 5)).hasMessageContaining("--rename");
        }
        assertThat(station.grid(GridOptions.defaults().withDuplicates(GridOptions.Duplicates.MEAN))
                        .row()
                        .message())
                .contains("were mixed");
    }

    @Test
    void aFewRevisedValuesAndRowsDealtOutInTurnAreOneSeries() {
        assertThatThrownBy(twoFiles(0, day -> day, day -> day < 35 ? day : day + 0.1)::grid)
                .hasMessageContaining("--duplicates")
                .hasMessageNotContaining("--rename");
        for (int seed = 0; seed < 50; seed++) {
            Random random = new Random(seed);
            assertThat(twoFiles(0.5, day -> random.nextGaussian(), day -> random.nextGaussian())
                            .grid()
                            .shape())
                    .startsWith("80 x 12h");
        }
    }
}

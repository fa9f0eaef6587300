package io.lagwise.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.fault.StationException;
import io.lagwise.series.TimeAxis;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplingTest {
    private static final double START = Station.at("2020-01-01");
    private static final double GAP = Double.NaN;

    private static GridOptions summing(String step) {
        return GridOptions.defaults().withStep(step).withAggregate("rain", GridOptions.Aggregate.SUM);
    }

    private static double[] times(int count, double first, double step) {
        return IntStream.range(0, count).mapToDouble(i -> first + i * step).toArray();
    }

    private static double[] all(int count, double value) {
        return DoubleStream.generate(() -> value).limit(count).toArray();
    }

    private static Station rain(int count, double first, double step) {
        return Station.dated("rain").rows(times(count, first, step), all(count, 1));
    }

    @Test
    void meanSumAndLast() {
        Station.Outcome got = Station.dated("flow", "rain", "level")
                .rows(13, i -> START + (i < 7 ? i + 2 : i + 3) * 15 * Span.MINUTE)
                .grid(summing("1h").withAggregate("LEVEL", GridOptions.Aggregate.LAST));
        assertThat(got.shape()).isEqualTo("4 x 1h from 2020-01-01T00:00:00Z");
        assertThat(got.column(0)).containsExactly(0.5, 3.5, 7, 10.5);
        assertThat(got.column(1)).containsExactly(GAP, 14, GAP, 42);
        assertThat(got.column(2)).containsExactly(1, 5, 8, 12);
        assertThat(got.count("sums_left_out")).isEqualTo(2);
    }

    @Test
    void daysAndMonthsAreThoseOfTheZone() {
        Station station = rain(366 * 24, START - Span.HOUR, Span.HOUR).in("Europe/Paris");
        Station.Outcome days = station.grid(summing("1d"));
        assertThat(days.shape()).isEqualTo("366 x 1d from 2019-12-31T23:00:00Z");
        double[] hours = all(366, 24);
        hours[LocalDate.of(2020, 3, 29).getDayOfYear() - 1] = 23;
        hours[LocalDate.of(2020, 10, 25).getDayOfYear() - 1] = 25;
        assertThat(days.column(0)).containsExactly(hours);
        assertThat(station.grid(summing("1mo")).column(0))
                .containsExactly(744, 696, 743, 720, 744, 720, 744, 744, 720, 745, 720, 744);
        assertThat(station.grid(summing("1y")).column(0)).containsExactly(366 * 24);
        assertThat(station.grid(summing("1w")).shape()).endsWith("2019-12-29T23:00:00Z");
        assertThat(Arrays.stream(station.grid(summing("2h")).column(0)).sum()).isEqualTo(366 * 24);
        assertThat(station.in("Asia/Kolkata").grid(summing("1h")).shape()).endsWith("2019-12-31T22:30:00Z");
    }

    @Test
    void monthsAddUpToYears() {
        ZonedDateTime start = ZonedDateTime.parse("2000-01-31T00:00Z");
        Station station = Station.dated("rain");
        IntStream.range(0, 47)
                .filter(i -> i != 12)
                .forEach(i -> station.row(TimeAxis.time(start.plusMonths(i).toInstant()), 1));
        assertThat(station.grid(summing("1y")).column(0)).containsExactly(12, GAP, 12, GAP);
    }

    @Test
    void numbersAreBinnedFromZero() {
        Station station = Station.numbered("rain")
                .rows(IntStream.range(-4, 30).mapToDouble(i -> i / 10.0).toArray(), all(34, 1));
        assertThat(station.grid(summing("0.3")).column(0)).containsExactly(GAP, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3);
        assertThatThrownBy(() -> station.grid(summing("1e-300")))
                .isInstanceOf(StationException.class)
                .hasMessageContaining("--step is too short");
    }

    @Test
    void aStampJustEarlyStaysInItsInterval() {
        Station station = Station.dated("rain");
        IntStream.range(0, 48)
                .forEach(i -> station.row(START + i * 15 * Span.MINUTE + (i * 7 % 5 - 2) * Span.SECOND, 1));
        assertThat(station.grid(summing("1h")).column(0)).containsExactly(all(12, 4));
    }

    @Test
    void aColumnMayBeReadLessOftenThanItsFileHasRows() {
        double[] hourly = IntStream.range(0, 192)
                .mapToDouble(i -> i % 4 == 0 && i != 100 ? 1 : GAP)
                .toArray();
        assertThat(Station.dated("rain")
                        .rows(times(192, START, 15 * Span.MINUTE), hourly)
                        .grid(summing("1d"))
                        .column(0))
                .containsExactly(24, GAP);
    }

    @Test
    void aStepThatChangesWithinAFile() {
        for (int coarse : new int[] {8, 400}) {
            double[] fine = all(48, 1);
            fine[17] = GAP;
            Station station = rain(coarse, START - coarse * 15 * Span.MINUTE, 15 * Span.MINUTE)
                    .rows(times(48, START, 5 * Span.MINUTE), fine);
            assertThat(station.grid(summing("1h")).column(0))
                    .startsWith(4, 4)
                    .endsWith(4, 12, GAP, 12, 12)
                    .hasSize(coarse / 4 + 4);
        }
    }

    @Test
    void eventsAreSummedWithAWarningAndShortStepsWarn() {
        Random random = new Random(1);
        Station.Outcome events = Station.dated("rain")
                .rows(
                        random.doubles(500, START, START + 3 * Span.DAY)
                                .map(Math::rint)
                                .toArray(),
                        all(500, 1))
                .grid(summing("1d"));
        assertThat(Arrays.stream(events.column(0)).sum()).isEqualTo(500);
        assertThat(events.row().message()).contains("'rain' has no regular step");
        assertThat(rain(10, START, Span.DAY).grid(summing("1h")).row().message())
                .contains("shorter than the data's step of 1 day");
    }

    @Test
    void filesByPeriodMayOverlap() {
        Station station =
                rain(30, START, Span.HOUR).nextFile().rows(times(28, START + 20 * Span.HOUR, Span.HOUR), all(28, 1));
        assertThat(station.grid().column(0)).containsExactly(all(48, 1));
        assertThat(station.grid().row().message()).isEmpty();
        assertThat(station.grid(summing("1d")).column(0)).containsExactly(24, 24);
    }

    @Test
    void anOverlapAtOtherStampsIsNotSummedTwice() {
        Station station =
                rain(48, START, Span.HOUR).nextFile().rows(times(48, START + 24.5 * Span.HOUR, Span.HOUR), all(48, 1));
        assertThat(station.grid(summing("1d")).column(0)).containsExactly(24, GAP, 24);
    }

    @Test
    void filesAtDifferentStepsNeedAStep() {
        Station station = Station.dated("rain", "flow")
                .rows(times(72, START, Span.HOUR), all(72, 1), all(72, GAP))
                .nextFile()
                .rows(times(3, START, Span.DAY), all(3, GAP), new double[] {5, 6, 7});
        assertThatThrownBy(station::grid)
                .isInstanceOf(StationException.class)
                .hasMessageContainingAll("1 hour in file0", "1 day in file1", "--step 1d");
        assertThat(station.grid(summing("1d")).column(0)).containsExactly(24, 24, 24);
        assertThat(station.grid(summing("1d")).column(1)).containsExactly(5, 6, 7);
    }

    @Test
    void eachFileIsCompleteAtItsOwnStep() {
        Station station = rain(36, START, Span.HOUR)
                .nextFile()
                .rows(times(144, START + 36 * Span.HOUR, 15 * Span.MINUTE), all(144, 0.25));
        assertThatThrownBy(station::grid).hasMessageContaining("--step 1h");
        assertThat(station.grid(summing("1h")).column(0)).containsExactly(all(72, 1));
        assertThat(station.grid(summing("1d")).column(0)).containsExactly(24, 24, 24);
    }

    @ParameterizedTest
    @ValueSource(ints = {9, 12})
    void dailyFilesStampedAtDifferentHoursAreBinned(int hour) {
        Station.Outcome got = Station.dated("rain", "flow")
                .rows(times(20, START + hour * Span.HOUR, Span.DAY), times(20, 0, 1), all(20, GAP))
                .nextFile()
                .rows(times(20, START, Span.DAY), all(20, GAP), times(20, 100, 1))
                .grid();
        assertThat(got.shape()).isEqualTo("20 x 1d from 2020-01-01T00:00:00Z");
        assertThat(got.column(0)).containsExactly(times(20, 0, 1));
        assertThat(got.column(1)).containsExactly(times(20, 100, 1));
        assertThat(got.row().message()).contains("stamped at different times", "file0", "file1");
    }

    @Test
    void aFileOfOtherColumnsHasNoSay() {
        Station.Outcome got = rain(10, START, Span.DAY)
                .nextFile()
                .rows(times(200, START, Span.HOUR), all(200, GAP))
                .grid();
        assertThat(got.shape()).startsWith("10 x 1d");
        assertThat(got.told()).isEmpty();
    }

    @Test
    void rowsDealtOutToFilesAreOneRecord() {
        Station station = rain(20, START, 3 * Span.HOUR);
        for (int file = 1; file < 3; file++) {
            station.nextFile().rows(times(20, START + file * Span.HOUR, 3 * Span.HOUR), all(20, 1));
        }
        assertThat(station.grid().shape()).startsWith("60 x 1h");
        assertThat(station.grid(summing("6h")).column(0)).containsExactly(all(10, 6));
    }

    /** Shuffled, jittered rows with gaps in overlapping files, against plain loops over the true steps. */
    @Test
    void wholeAndInPiecesAgreeWithPlainLoops() {
        Random random = new Random(4);
        for (int trial = 0; trial < 60; trial++) {
            int count = 100 + random.nextInt(trial % 10 == 0 ? 9000 : 600);
            int factor = 1 + random.nextInt(3);
            int jitter = random.nextBoolean() ? 20 : 0;
            double[] truth = random.doubles(count)
                    .map(value -> value < 0.05 ? GAP : value)
                    .toArray();
            int middle = count / 2;
            Station station = Station.dated("rain", "flow");
            for (int[] range : new int[][] {{0, middle + 10}, {middle - 10, count}}) {
                List<Integer> steps = IntStream.range(range[0], range[1])
                        .filter(i -> !Double.isNaN(truth[i]) || i % 2 == 0 || i == count - 1)
                        .boxed()
                        .collect(Collectors.toList());
                Collections.shuffle(steps, random);
                double[] values = steps.stream().mapToDouble(i -> truth[i]).toArray();
                station.nextFile()
                        .rows(
                                steps.stream()
                                        .mapToDouble(i -> START
                                                + i * Span.HOUR
                                                + random.nextInt(-jitter, jitter + 1) * Span.SECOND)
                                        .toArray(),
                                values,
                                values);
            }
            GridOptions options = trial % 2 == 0 && factor == 1 ? GridOptions.defaults() : summing(factor + "h");
            double[] sums = new double[(count - 1) / factor + 1];
            double[] means = new double[sums.length];
            for (int bin = 0; bin < sums.length; bin++) {
                double[] inside = Arrays.copyOfRange(truth, bin * factor, Math.min(count, (bin + 1) * factor));
                sums[bin] = inside.length < factor ? GAP : Arrays.stream(inside).sum();
                means[bin] =
                        Arrays.stream(inside).filter(Double::isFinite).average().orElse(GAP);
            }
            Station.Outcome whole = station.grid(options);
            assertThat(whole.column(0)).as("trial %d", trial).containsExactly(sums, within(1e-12));
            assertThat(whole.column(1)).as("trial %d", trial).containsExactly(means, within(1e-12));
            Station.Outcome pieces = station.gridInPieces(options, 1 + random.nextInt(9), 1 + random.nextInt(200));
            assertThat(pieces.shape()).isEqualTo(whole.shape());
            assertThat(pieces.column(0)).isEqualTo(whole.column(0));
            assertThat(pieces.column(1)).isEqualTo(whole.column(1));
            assertThat(pieces.told()).isEqualTo(whole.told());
        }
    }
}

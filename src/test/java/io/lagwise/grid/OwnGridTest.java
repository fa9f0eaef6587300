package io.lagwise.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.series.TimeAxis;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnGridTest {
    private static final double START = Station.at("2020-01-01");
    private static final double GAP = Double.NaN;

    private static double[] counting(int count) {
        return IntStream.range(0, count).asDoubleStream().toArray();
    }

    private static double time(ZonedDateTime stamp) {
        return TimeAxis.time(stamp.toInstant());
    }

    private static GridOptions duplicates(GridOptions.Duplicates rule) {
        return GridOptions.defaults().withDuplicates(rule);
    }

    @Test
    void absentRowsAreGapsAndEmptyRowsExtendTheGrid() {
        Station.Outcome got = Station.numbered("y")
                .row(3, GAP)
                .row(5, 1)
                .row(7, 2)
                .row(13, 3)
                .row(15, GAP)
                .grid();
        assertThat(got.shape()).isEqualTo("7 x 2 from 3");
        assertThat(got.column(0)).containsExactly(GAP, 1, 2, GAP, GAP, 3, GAP);
        assertThat(got.told()).isEmpty();
    }

    @Test
    void newestFirstAndOneRow() {
        Station.Outcome got =
                Station.dated("y").rows(3, i -> START - i * 15 * Span.MINUTE).grid();
        assertThat(got.shape()).isEqualTo("3 x 15m from 2019-12-31T23:30:00Z");
        assertThat(got.column(0)).containsExactly(2, 1, 0);
        assertThat(Station.dated("y").row(START, 1).grid().shape()).isEqualTo("1 x 1d from 2020-01-01T00:00:00Z");
    }

    @Test
    void stepsThatAreNearlyRoundStayAsTheyAre() {
        assertThat(Station.dated("y")
                        .rows(3, i -> START + i * 61 * Span.SECOND)
                        .grid()
                        .shape())
                .startsWith("3 x 61s");
        assertThat(Station.dated("y")
                        .rows(40, i -> START + i * 30 * Span.DAY)
                        .grid()
                        .shape())
                .startsWith("40 x 30d");
        Station.Outcome tenths =
                Station.numbered("y").rows(100_000, i -> 58_000 + i / 10.0).grid();
        assertThat(tenths.shape()).isEqualTo("100000 x 0.1 from 58000");
        assertThat(tenths.told()).isEmpty();
    }

    @Test
    void roundedFractionsKeepTheirGrid() {
        Station.Outcome years = Station.numbered("y")
                .rows(1200, i -> Math.rint((1900 + (i + 0.5) / 12) * 1000) / 1000)
                .grid();
        assertThat(years.column(0)).containsExactly(counting(1200));
        Station.Outcome days = Station.numbered("y")
                .rows(50_000, i -> Math.rint((58_000 + i / 24.0) * 1e4) / 1e4)
                .grid();
        assertThat(days.column(0)).isEqualTo(counting(50_000));
    }

    @ParameterizedTest
    @CsvSource({
        "1999-11-01T00:00, 1, 1mo",
        "2000-01-31T00:00, 1, 1mo",
        "2000-01-15T12:00, 1, 1mo",
        "2000-01-30T06:00, 1, 1mo",
        "2000-03-31T00:00, 3, 3mo",
        "1950-10-01T00:00, 12, 1y",
        "1950-01-01T00:00, 60, 5y"
    })
    void calendarMonths(String first, int months, String step) {
        for (String zone : List.of("UTC", "Europe/Vienna")) {
            ZonedDateTime start = LocalDateTime.parse(first).atZone(ZoneId.of(zone));
            Station.Outcome got = Station.dated("y")
                    .in(zone)
                    .rows(50, i -> time(start.plusMonths((long) months * (i < 20 ? i : i + 2))))
                    .grid();
            assertThat(got.shape()).isEqualTo("52 x " + step + " from " + start.toInstant());
            assertThat(got.last())
                    .isEqualTo(start.plusMonths(51L * months).toInstant().toString());
            assertThat(got.told()).isEmpty();
        }
    }

    @Test
    void theMiddlesOfMonthsAreMonths() {
        ZonedDateTime start = ZonedDateTime.parse("1990-01-01T00:00Z");
        Station.Outcome got = Station.dated("y")
                .rows(120, i -> (time(start.plusMonths(i)) + time(start.plusMonths(i + 1))) / 2)
                .grid();
        assertThat(got.shape()).startsWith("120 x 1mo");
        assertThat(got.column(0)).containsExactly(counting(120));
    }

    @ParameterizedTest
    @CsvSource({"24, 1d", "12, 12h", "6, 6h"})
    void localStepsHoldAcrossDaylightSaving(int hours, String step) {
        ZoneId zone = ZoneId.of("Europe/Paris");
        LocalDateTime start = LocalDateTime.parse("2020-01-01T06:00");
        Station.Outcome got = Station.dated("y")
                .in("Europe/Paris")
                .rows(800, i -> time(start.plusHours((long) hours * i).atZone(zone)))
                .grid();
        assertThat(got.shape()).isEqualTo("800 x " + step + " from 2020-01-01T05:00:00Z");
        assertThat(got.column(0)).containsExactly(counting(800));
        assertThat(got.told()).isEmpty();
    }

    @Test
    void localMidnightsWithNoZoneGivenStillMakeDays() {
        ZonedDateTime start = ZonedDateTime.parse("2020-01-01T00:00+01:00[Europe/Paris]");
        Station.Outcome got =
                Station.dated("y").rows(731, i -> time(start.plusDays(i))).grid();
        assertThat(got.column(0)).containsExactly(counting(731));
        assertThat(got.count("stamps_moved")).isEqualTo(731 - 210 - 217);
    }

    @Test
    void jitterMovesToTheRoundGrid() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int minutes = new int[] {1, 10, 15, 60, 1440}[random.nextInt(5)];
            int count = 30 + random.nextInt(trial % 20 == 0 ? 30_000 : 500);
            double step = minutes * Span.MINUTE;
            double reach = step * 0.045 * (0.4 + 0.6 * random.nextDouble());
            double early = random.nextBoolean() ? 1 : 0;
            Station.Outcome got = Station.dated("y")
                    .rows(count, i -> START + i * step + Math.rint(reach * random.nextDouble(-early, 1)))
                    .grid();
            assertThat(got.column(0)).as("trial %d", trial).isEqualTo(counting(count));
            assertThat(got.layout().axis().timeAt(got.layout().start() + 1)
                            - got.layout().axis().timeAt(got.layout().start()))
                    .as("trial %d", trial)
                    .isEqualTo(step);
            assertThat(got.shape()).as("trial %d", trial).endsWith("from 2020-01-01T00:00:00Z");
        }
    }

    @Test
    void aDriftingClockKeepsItsOwnStep() {
        Station.Outcome got = Station.dated("y")
                .rows(20_000, i -> START + Math.rint(i * 600.02) * Span.SECOND)
                .grid();
        assertThat(got.column(0)).isEqualTo(counting(20_000));
    }

    @Test
    void eventRowsAreSkippedAndCounted() {
        Station.Outcome got = Station.dated("y")
                .row(START - 1000 * Span.SECOND, GAP)
                .rows(20, i -> START + i * Span.HOUR + (i == 4 ? 2 * Span.SECOND : 0))
                .row(START + 150 * Span.MINUTE, 99)
                .grid();
        assertThat(got.column(0)).containsExactly(counting(20));
        assertThat(got.told())
                .containsExactly(
                        "rows_skipped 1 file0: station s, 2020-01-01T02:30:00Z, y 99",
                        "rows_skipped 1 file0: station s, 2019-12-31T23:43:20Z",
                        "stamps_moved 1 file0: station s, 2020-01-01T04:00:02Z, y 4");
    }

    @Test
    void emptyEventRowsMayOutnumberTheReadings() {
        Random random = new Random(2);
        Station station = Station.dated("y").rows(100, i -> START + i * Span.HOUR);
        IntStream.range(0, 300)
                .forEach(i -> station.row(START + (i / 3) * Span.HOUR + random.nextInt(200, 3400) * Span.SECOND, GAP));
        assertThat(station.grid().column(0)).containsExactly(counting(100));
        assertThat(station.grid().count("rows_skipped")).isEqualTo(300);
    }

    @Test
    void overATenthOffTheGridFails() {
        Station station = Station.dated("y").rows(90, i -> START + i * Span.HOUR);
        IntStream.range(0, 10).forEach(i -> station.row(START + i * 7 * Span.HOUR + (10 + 4 * i) * Span.MINUTE, 1));
        assertThat(station.grid().count("rows_skipped")).isEqualTo(10);
        station.row(START + 80.5 * Span.HOUR, 1);
        assertThatThrownBy(station::grid)
                .isInstanceOf(StationException.class)
                .hasMessageStartingWith(
                        "11 of 101 rows are off the grid of 1 hour: to resample, add --step 1h. That averages");
    }

    @Test
    void readingsAtAnyHourOfTheDayAskForADailyStep() {
        Random random = new Random(3);
        Station station =
                Station.dated("y").rows(200, i -> START + i * Span.DAY + random.nextInt(6 * 60, 11 * 60) * Span.MINUTE);
        assertThatThrownBy(station::grid).hasMessageContaining("add --step 1d.");
        assertThat(station.grid(GridOptions.defaults().withStep("1d")).column(0))
                .containsExactly(counting(200));
    }

    @Test
    void duplicates() {
        Station station = Station.numbered("y")
                .row(0, 5)
                .row(1, 4)
                .row(1, GAP)
                .row(1, 4)
                .row(2, 7)
                .row(2, 7);
        assertThat(station.grid().column(0)).containsExactly(5, 4, 7);
        station.nextFile().row(1, 1);
        assertThatThrownBy(station::grid)
                .isInstanceOf(StationException.class)
                .hasMessage(
                        "'y' has two values at 1 (4 in file0 and 1 in file1). If a column tells such rows apart, name it with --station or --variable. Else choose with --duplicates first, last or mean, which keeps one value and loses the others");
        assertThat(station.grid(duplicates(GridOptions.Duplicates.FIRST)).column(0))
                .containsExactly(5, 4, 7);
        assertThat(station.grid(duplicates(GridOptions.Duplicates.LAST)).column(0))
                .containsExactly(5, 1, 7);
        assertThat(station.grid(duplicates(GridOptions.Duplicates.MEAN)).column(0))
                .containsExactly(5, 2.5, 7);
        assertThat(station.grid(duplicates(GridOptions.Duplicates.MEAN)).count("duplicates_settled"))
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"1, 1000", "60, 500", "1440, 40000"})
    void aStrayStampCostsNoMemoryAndWarns(int minutes, int count) {
        Station.Outcome got = Station.dated("y")
                .rows(count, i -> Station.at("1910-01-01") + i * minutes * Span.MINUTE)
                .row(Station.at("2099-01-01"), 1)
                .grid();
        assertThat(got.gridded().segments().stream()
                        .mapToLong(segment -> segment.end() - segment.start())
                        .sum())
                .isEqualTo(count + 1L);
        assertThat(got.row().message()).contains("2099-01-01T00:00:00Z", "stray", "--to");
    }

    @Test
    void surveysTellWhetherTheirRowsInterleave() {
        Rules rules = Station.numbered("y").rules(GridOptions.defaults());
        Function<IntPredicate, Survey> survey = chosen -> {
            double[] times =
                    IntStream.range(0, 3000).filter(chosen).asDoubleStream().toArray();
            return Survey.of(List.of(new Batch("s", 0, 0, times, new double[][] {times})), rules);
        };
        assertThat(survey.apply(i -> i / 1000 != 1)
                        .merge(survey.apply(i -> i / 1000 == 1))
                        .interleaved())
                .isFalse();
        assertThat(survey.apply(i -> i % 2 == 0)
                        .merge(survey.apply(i -> i % 2 == 1))
                        .interleaved())
                .isTrue();
    }

    @Test
    void anOrdinaryOutageDoesNotWarn() {
        assertThat(Station.numbered("y")
                        .rows(600, i -> i < 300 ? i : i + 200)
                        .grid()
                        .row()
                        .message())
                .isEmpty();
    }

    @Test
    void aPeriodIncludesBothEndsAndStampsThatMoveIntoIt() {
        Station station = Station.dated("y").rows(100, i -> START + i * Span.HOUR - (i % 24 == 0 ? Span.SECOND : 0));
        assertThat(station.grid(GridOptions.defaults().withFrom("2020-01-02").withTo("2020-01-03"))
                        .shape())
                .isEqualTo("48 x 1h from 2020-01-02T00:00:00Z");
        assertThat(station.grid(GridOptions.defaults().withTo("2020-01-01 05:00"))
                        .column(0))
                .containsExactly(counting(6));
        assertThat(station.in("+02:00")
                        .grid(GridOptions.defaults().withFrom("2020-01-02"))
                        .shape())
                .endsWith("2020-01-01T22:00:00Z");
        assertThatThrownBy(() -> station.grid(GridOptions.defaults().withFrom("2021")))
                .isInstanceOf(StationException.class)
                .hasMessageContaining("--from");
        assertThat(Station.numbered("y")
                        .rows(20, i -> i / 10.0)
                        .grid(GridOptions.defaults().withFrom("0.3").withTo("0.7"))
                        .column(0))
                .containsExactly(3, 4, 5, 6, 7);
    }

    @Test
    void aPeriodHasItsOwnStep() {
        Station station = Station.dated("y")
                .rows(1000, i -> START + i * Span.HOUR)
                .rows(100, i -> Station.at("2021-01-01") + i * 10 * Span.MINUTE);
        assertThat(station.grid(GridOptions.defaults().withFrom("2021")).shape())
                .startsWith("100 x 10m");
    }

    @Test
    void wrongOptionsAreRefused() {
        GridOptions options = GridOptions.defaults();
        for (String step : List.of("", "0", "-1h", "1M", "1.5mo", "hourly", "1e999", "5000y", "0.0001ms")) {
            assertThatThrownBy(() -> options.withStep(step))
                    .as(step)
                    .isInstanceOf(UsageException.class)
                    .hasMessageContaining("--step");
        }
        assertThatThrownBy(() -> options.withFrom("01/02/2020"))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("--from");
        assertThatThrownBy(() -> options.withTo("2020-02-30"))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("--to");
        assertThatThrownBy(() -> Station.dated("y").rules(options.withStep("15")))
                .hasMessageContaining("give a unit");
        assertThatThrownBy(() -> Station.numbered("y").rules(options.withStep("1h")))
                .hasMessageContaining("give a number");
        assertThatThrownBy(() -> Station.numbered("y").rules(options.withTo("2020-01-01")))
                .hasMessageContaining("give a number");
        assertThatThrownBy(
                        () -> Station.dated("y").rules(options.withFrom("2021").withTo("2020")))
                .hasMessageContaining("later than");
    }

    @Test
    void rowsCanKeepTheirOwnStamps() {
        Station.Outcome got = Station.numbered("y")
                .row(9.5, 4)
                .row(0.25, 1)
                .row(2, 2)
                .row(2, 6)
                .row(3.125, 3)
                .row(-1, 0)
                .asStamped(duplicates(GridOptions.Duplicates.MEAN).withFrom("0"));
        assertThat(got.column(0)).containsExactly(1, 4, 3, 4);
        assertThat(LongStream.range(0, 4)
                        .mapToDouble(got.layout().axis()::timeAt)
                        .toArray())
                .containsExactly(0.25, 2, 3.125, 9.5);
        assertThat(got.layout().axis().stepInUnits()).isEqualTo(1.75);
    }
}

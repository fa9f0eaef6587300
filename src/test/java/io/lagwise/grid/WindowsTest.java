package io.lagwise.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.series.TimeAxis;
import java.time.ZonedDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;

class WindowsTest {
    private static final Station YEAR = Station.dated("y").rows(366, i -> Station.at("2020-01-01") + i * Span.DAY);

    private static Windows of(String... lengths) {
        return Windows.NONE.withLengths(List.of(lengths));
    }

    private static List<Window> over(Station station, Windows windows) {
        return windows.over(station.grid().gridded().extent());
    }

    /** Each as "number: from+steps", counted from the record's start. */
    private static List<String> told(Station station, Windows windows) {
        long start = station.grid().layout().start();
        return over(station, windows).stream()
                .map(window -> window.number() + ": " + (window.from() - start) + "+" + window.steps())
                .toList();
    }

    @Test
    void countsOfStepsAndSeveralLengths() {
        assertThat(told(YEAR, of("150"))).containsExactly("1: 0+150", "2: 150+150");
        assertThat(told(YEAR, of("200", "366").withStride("83")))
                .containsExactly("1: 0+200", "2: 83+200", "3: 166+200", "4: 0+366");
    }

    @Test
    void durationsFollowTheCalendar() {
        assertThat(told(YEAR, of("3mo"))).containsExactly("1: 0+91", "2: 91+91", "3: 182+92", "4: 274+92");
        assertThat(told(YEAR, of("300d").withStride("1mo"))).containsExactly("1: 0+300", "2: 31+300", "3: 60+300");
        ZonedDateTime start = ZonedDateTime.parse("2001-02-28T00:00Z");
        Station months = Station.dated("y")
                .rows(
                        30,
                        i -> TimeAxis.time(
                                start.plusDays(1).plusMonths(i).minusDays(1).toInstant()));
        assertThat(told(months, of("1y").withStride("7mo"))).containsExactly("1: 0+12", "2: 7+12", "3: 14+12");
    }

    @Test
    void daylightSavingShiftsNoWindowOfDays() {
        Station station = Station.dated("y").in("Europe/Paris").rows(360, i -> Station.at("2020-07-01") + i * Span.DAY);
        assertThat(over(station, of("30d"))).hasSize(12).allMatch(window -> window.steps() == 30);
    }

    @Test
    void strayStampsChangeNoWindow() {
        Station plain = Station.dated("y").rows(1000, i -> Station.at("2020-01-01") + i * Span.MINUTE);
        List<String> expected = starts(plain);
        assertThat(expected).hasSize(89);
        assertThat(starts(plain.row(Station.at("2099-01-01"), 1).row(Station.at("1970-01-01"), 1)))
                .isEqualTo(expected);
    }

    private static List<String> starts(Station station) {
        TimeAxis axis = station.grid().layout().axis();
        return over(station, of("2h").withStride("10m")).stream()
                .map(window -> axis.describe(window.from()))
                .toList();
    }

    @Test
    void aFewEmptyWindowsFailAndAFloodIsLeftOut() {
        List<Window> few = over(Station.numbered("y").rows(200, i -> i < 100 ? i : i + 200), of("100"));
        assertThat(few)
                .extracting(Window::fault)
                .containsExactly("", "there are no rows in this window", "there are no rows in this window", "");
        List<Window> flood = over(Station.numbered("y").rows(200, i -> i < 100 ? i : i + 1e11), of("100"));
        assertThat(flood)
                .extracting(Window::warning)
                .containsExactly("", "left out before this one: 1,000,000,000 windows with no rows");
    }

    @Test
    void whatCannotBeDoneIsNamed() {
        assertThat(over(YEAR, of("2y")))
                .extracting(Window::fault)
                .containsExactly("the record of 366 steps is shorter than --window 2y");
        assertThatThrownBy(() -> over(YEAR, of("30d").withStride("1h")))
                .isInstanceOf(StationException.class)
                .hasMessageContaining("--stride 1h is shorter");
        assertThatThrownBy(() -> over(Station.numbered("y").rows(150_000, i -> i), of("10").withStride("1")))
                .hasMessageContaining("100,000 windows");
        assertThatThrownBy(() -> of("1.5")).isInstanceOf(UsageException.class);
        assertThatThrownBy(() -> of("30d").check(false))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("count of steps");
        assertThatThrownBy(() -> of().withStride("3").check(true)).hasMessage("--stride needs --window");
    }
}

package io.lagwise.grid;

import io.lagwise.series.TimeAxis;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;

/**
 * Steps of whole calendar months.
 *
 * @param anchor the month and the time of day of step 0, in the zone of the stamps
 * @param day the day of the month; a shorter month has its last day, so 31 stands for the ends of months
 * @param zone the user's zone
 */
record MonthAxis(ZonedDateTime anchor, int day, int months, ZoneId zone) implements TimeAxis {
    @Override
    public double timeAt(long index) {
        YearMonth month = YearMonth.from(anchor).plusMonths(index * months);
        return TimeAxis.time(month.atDay(Math.min(day, month.lengthOfMonth()))
                .atTime(anchor.toLocalTime())
                .atZone(anchor.getZone())
                .toInstant());
    }

    @Override
    public boolean calendar() {
        return true;
    }

    @Override
    public double stepInUnits() {
        return months % 12 == 0 ? months / 12.0 : months;
    }

    @Override
    public String unit() {
        return months % 12 == 0 ? "years" : "months";
    }
}

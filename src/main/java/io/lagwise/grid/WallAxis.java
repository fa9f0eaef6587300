package io.lagwise.grid;

import io.lagwise.series.EvenAxis;
import io.lagwise.series.TimeAxis;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Steps that are even on the wall clock, such as local days. Around a change of clocks one is shorter or longer. */
record WallAxis(EvenAxis wall) implements TimeAxis {
    /** What the zone's clocks show at a time, counted as if it were UTC. */
    static double clock(double time, ZoneId zone) {
        return time + zone.getRules().getOffset(TimeAxis.instant(time)).getTotalSeconds() * Span.SECOND;
    }

    @Override
    public double timeAt(long index) {
        LocalDateTime shown = LocalDateTime.ofInstant(TimeAxis.instant(wall.timeAt(index)), ZoneOffset.UTC);
        return TimeAxis.time(shown.atZone(zone()).toInstant());
    }

    @Override
    public boolean calendar() {
        return true;
    }

    @Override
    public ZoneId zone() {
        return wall.zone();
    }

    @Override
    public double stepInUnits() {
        return wall.stepInUnits();
    }

    @Override
    public String unit() {
        return wall.unit();
    }
}

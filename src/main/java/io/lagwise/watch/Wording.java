package io.lagwise.watch;

import io.lagwise.series.Numbers;
import io.lagwise.series.TimeAxis;
import java.time.LocalDateTime;

/**
 * Puts events into words.
 *
 * @param earliest the first step that was looked at: what starts there may have begun before
 */
record Wording(TimeAxis axis, long earliest) {
    Event missing(String column, long start, long end, boolean lasting, double usual) {
        return new Event(
                column,
                Event.Kind.MISSING,
                start,
                end,
                lasting,
                end - start + 1,
                column + (lasting ? " has had" : " had") + " no values for " + length(end - start + 1) + ", "
                        + when(start, end, lasting)
                        + (usual == 0 ? "; it usually has no gaps" : "; up to " + length(usual) + " is usual"));
    }

    /** Of all columns at once. It is filed under the output. */
    Event absent(String output, long start, long end, boolean lasting) {
        return new Event(
                output,
                Event.Kind.MISSING,
                start,
                end,
                lasting,
                end - start + 1,
                "the station " + (lasting ? "has had" : "had") + " no values for " + length(end - start + 1) + ", "
                        + when(start, end, lasting));
    }

    Event stuck(String column, Run run, boolean lasting, double usual) {
        return new Event(
                column,
                Event.Kind.STUCK,
                run.first(),
                run.last(),
                lasting,
                (double) run.count(),
                column + (lasting ? " has read " : " read ") + Numbers.rounded(run.value(), 6) + " "
                        + Numbers.counted(run.count(), "time") + " in a row, " + when(run.first(), run.last(), lasting)
                        + "; up to " + Numbers.plain(usual) + " is usual");
    }

    Event wild(String column, Run run, boolean lasting, Habits habits) {
        boolean single = run.count() == 1;
        return new Event(
                column,
                single ? Event.Kind.SPIKE : Event.Kind.SHIFT,
                run.first(),
                run.last(),
                lasting && !single,
                run.value() - Math.max(habits.lowest(), Math.min(habits.highest(), run.value())),
                column + " read " + Numbers.rounded(run.value(), 4) + (single ? " " : " and the like, ")
                        + when(run.first(), run.last(), lasting && !single) + ", far outside the "
                        + Numbers.rounded(habits.lowest(), 4) + " to " + Numbers.rounded(habits.highest(), 4)
                        + " that was fitted");
    }

    Event spike(String column, Spikes.Spike spike, Scale scale) {
        return new Event(
                column,
                Event.Kind.SPIKE,
                spike.step(),
                spike.step(),
                false,
                scale.compare(spike.observed(), spike.expected()),
                column + (spike.observed() > spike.expected() ? " jumped to " : " dropped to ")
                        + Numbers.rounded(spike.observed(), 5) + " " + when(spike.step(), spike.step(), false)
                        + " and came back; the values beside it average " + Numbers.rounded(spike.expected(), 5));
    }

    Event shift(String column, ShiftSearch.Shift shift, boolean lasting, double size, Scale scale) {
        String amount = scale.ratios()
                ? Numbers.rounded(size, Math.abs(size - 1) < 0.2 ? 3 : 2) + " times"
                : Numbers.rounded(Math.abs(size), 2) + (size > 0 ? " above" : " below");
        return new Event(
                column,
                Event.Kind.SHIFT,
                shift.start(),
                shift.end(),
                lasting,
                size,
                column + (lasting ? " has been " : " was ") + amount + " what its model gives, "
                        + when(shift.start(), shift.end(), lasting));
    }

    private String length(double steps) {
        return axis.calendar() ? axis.describeLag(steps) : Numbers.counted((long) steps, "step");
    }

    private String when(long start, long end, boolean lasting) {
        String first = time(start) + (start <= earliest && start < end ? " or earlier" : "");
        if (lasting) {
            return "since " + first;
        }
        return start == end
                ? (first.length() == "2020-01-01".length() && axis.calendar() ? "on " : "at ") + first
                : "from " + first + " to " + time(end);
    }

    /** A date alone where the steps are days or longer. */
    private String time(long step) {
        if (!axis.calendar()) {
            return axis.describe(step);
        }
        LocalDateTime local =
                TimeAxis.instant(axis.timeAt(step)).atZone(axis.zone()).toLocalDateTime();
        return axis.timeAt(step + 1) - axis.timeAt(step) > 22 * 3600e6
                ? local.toLocalDate().toString()
                : local.toString().replace('T', ' ');
    }
}

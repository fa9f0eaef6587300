package io.lagwise.run;

import io.lagwise.fault.UsageException;
import io.lagwise.grid.Windows;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.option.OptionGroup;
import io.lagwise.series.LocalSeries;
import java.util.List;
import java.util.stream.Stream;

/** The options that say how one analysis is spread and repeated. */
public final class ExecutionKeys {
    public static final Option<Schedule.Execution> EXECUTION = Option.choice(
                    "execution",
                    "WAY",
                    Schedule.Execution.class,
                    "stations (a task each), blocks (time blocks across the cluster) or auto.")
            .byDefault(Schedule.Execution.AUTO);
    static final Option<Integer> BLOCK_ROWS =
            Option.whole("block-rows", "N", "The steps in a block.").byDefault(LocalSeries.BLOCK_ROWS);
    private static final Option<String> WINDOW = Option.text(
                    "window",
                    "LENGTH",
                    "Repeat the analysis on moving windows: a duration (90d, 1y) or a count of steps, or a list.")
            .repeatable();
    private static final Option<String> STRIDE =
            Option.text("stride", "LENGTH", "How far each window starts after the last. Default: its length.");
    private static final Option<String> ONLY =
            Option.text("only", "STATION", "Analyse this station alone.").repeatable();

    /** All of them. */
    public static final OptionGroup GROUP =
            new OptionGroup("Execution", List.of(EXECUTION, BLOCK_ROWS, WINDOW, STRIDE, ONLY));

    private ExecutionKeys() {}

    /** The base with what the user gave. */
    static Schedule apply(Arguments given, Schedule base) {
        Windows windows = given.has(WINDOW)
                ? base.windows()
                        .withLengths(given.all(WINDOW).stream()
                                .flatMap(list -> Stream.of(list.split(",")))
                                .toList())
                : base.windows();
        if (given.has(STRIDE) && !windows.any()) {
            throw new UsageException("--stride needs --window");
        }
        return new Schedule(
                given.find(EXECUTION).orElse(base.execution()),
                given.find(BLOCK_ROWS).orElse(base.blockRows()),
                given.apply(STRIDE, windows, Windows::withStride),
                given.has(ONLY) ? given.all(ONLY) : base.only());
    }
}

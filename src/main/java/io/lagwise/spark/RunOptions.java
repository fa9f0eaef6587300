package io.lagwise.spark;

import io.lagwise.grid.Windows;
import io.lagwise.run.Schedule;
import java.io.Serializable;
import java.util.List;

/** The moving windows, and how stations are spread over the cluster, which changes results by rounding only. Immutable. */
public final class RunOptions implements Serializable {
    private static final long serialVersionUID = 2;

    /** One task for each station, or each station in time blocks. {@code AUTO} picks for each station. */
    public enum Execution {
        AUTO,
        STATIONS,
        BLOCKS
    }

    private final Schedule schedule;

    private RunOptions(Schedule schedule) {
        this.schedule = schedule;
    }

    public static RunOptions defaults() {
        return new RunOptions(Schedule.DEFAULT);
    }

    public RunOptions withExecution(Execution way) {
        return new RunOptions(
                new Schedule(Schedule.Execution.valueOf(way.name()), blockRows(), schedule.windows(), schedule.only()));
    }

    /** The steps in a block. Blocks are never shorter than their overlap. */
    public RunOptions withBlockRows(int rows) {
        return new RunOptions(new Schedule(schedule.execution(), rows, schedule.windows(), schedule.only()));
    }

    /** Repeats the analysis on moving windows of each length: a duration such as {@code 30d}, or a count of steps. */
    public RunOptions withWindow(String... lengths) {
        return with(schedule.windows().withLengths(List.of(lengths)));
    }

    /** How far each window starts after the last: a duration or a count of steps. The default is the window's length. */
    public RunOptions withStride(String stride) {
        return with(schedule.windows().withStride(stride));
    }

    private RunOptions with(Windows windows) {
        return new RunOptions(new Schedule(schedule.execution(), blockRows(), windows, schedule.only()));
    }

    /** Analyses these stations alone. With none, all are analysed. */
    public RunOptions withOnly(String... stations) {
        return new RunOptions(new Schedule(schedule.execution(), blockRows(), schedule.windows(), List.of(stations)));
    }

    public Execution execution() {
        return Execution.valueOf(schedule.execution().name());
    }

    public int blockRows() {
        return schedule.blockRows();
    }

    Schedule schedule() {
        return schedule;
    }
}

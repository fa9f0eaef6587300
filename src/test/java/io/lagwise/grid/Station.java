package io.lagwise.grid;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.analysis.Need;
import io.lagwise.analysis.StationRow;
import io.lagwise.series.Layout;
import io.lagwise.series.Segment;
import io.lagwise.series.TimeAxis;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One station's rows, built up by a test, and gridded whole or in pieces as the two ways of running do. */
final class Station {
    private final List<Batch> batches = new ArrayList<>();
    private final List<String> columns;
    private final boolean calendar;
    private ZoneId zone = ZoneOffset.UTC;
    private int source;

    private Station(boolean calendar, String... columns) {
        this.calendar = calendar;
        this.columns = List.of(columns);
    }

    static Station dated(String... columns) {
        return new Station(true, columns);
    }

    static Station numbered(String... columns) {
        return new Station(false, columns);
    }

    /** A UTC stamp or date. */
    static double at(String stamp) {
        return TimeAxis.time(LocalDateTime.parse(stamp.length() == 10 ? stamp + "T00:00" : stamp)
                .toInstant(ZoneOffset.UTC));
    }

    Station in(String zoneName) {
        zone = ZoneId.of(zoneName);
        return this;
    }

    /** Later rows come from the next file. */
    Station nextFile() {
        source++;
        return this;
    }

    Station row(double time, double... values) {
        batches.add(new Batch(
                "s",
                source,
                batches.size(),
                new double[] {time},
                Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new)));
        return this;
    }

    /** Rows whose every column holds the row's number. */
    Station rows(int count, IntToDoubleFunction time) {
        double[] numbers = IntStream.range(0, count).asDoubleStream().toArray();
        return rows(
                IntStream.range(0, count).mapToDouble(time).toArray(),
                columns.stream().map(name -> numbers).toArray(double[][]::new));
    }

    Station rows(double[] times, double[]... values) {
        batches.add(new Batch("s", source, batches.size(), times, values));
        return this;
    }

    Rules rules(GridOptions options) {
        List<String> files =
                IntStream.rangeClosed(0, source).mapToObj(file -> "file" + file).toList();
        return new Rules(new Origin(files, columns.stream().map(Need::number).toList(), calendar, zone), options);
    }

    Outcome grid() {
        return grid(GridOptions.defaults());
    }

    Outcome grid(GridOptions options) {
        StationRow row = new StationRow("s");
        Notes notes = new Notes();
        return new Outcome(Gridded.of(batches, rules(options), row, notes), row, notes);
    }

    Outcome asStamped(GridOptions options) {
        StationRow row = new StationRow("s");
        Notes notes = new Notes();
        return new Outcome(Gridded.asStamped(batches, rules(options), row, notes), row, notes);
    }

    /** Surveys stretches of time apart, and places so many steps at a time. */
    Outcome gridInPieces(GridOptions options, int stretches, int steps) {
        Rules rules = rules(options);
        double[] cuts = Survey.of(batches, rules).cuts(stretches);
        Survey survey = split((file, time) ->
                        Arrays.stream(cuts).filter(cut -> cut <= time).count())
                .descendingMap()
                .values()
                .stream()
                .map(group -> Survey.of(group, rules))
                .reduce(Survey::merge)
                .orElseThrow();
        assertThat(survey.interleaved()).isFalse();
        Grid grid = survey.grid(rules);
        List<Grid.Placed> placed = split((file, time) -> Math.floorDiv(grid.index(file, time), steps)).values().stream()
                .map(grid::place)
                .toList();
        Coverage coverage = new Coverage();
        placed.forEach(part -> coverage.merge(part.coverage()));
        StationRow row = new StationRow("s");
        Notes notes = new Notes();
        coverage.report("s", rules, notes);
        return new Outcome(
                new Gridded(
                        placed.stream()
                                .flatMap(part -> part.segments().stream())
                                .toList(),
                        grid.judge(coverage, row)),
                row,
                notes);
    }

    private TreeMap<Long, List<Batch>> split(BiFunction<Integer, Double, Long> key) {
        TreeMap<Long, List<Batch>> groups = new TreeMap<>();
        batches.forEach(batch -> batch.splitBy(time -> key.apply(batch.source(), time))
                .forEach((group, part) ->
                        groups.computeIfAbsent(group, none -> new ArrayList<>()).add(part)));
        return groups;
    }

    /** What gridding gave. */
    record Outcome(Gridded gridded, StationRow row, Notes notes) {
        Layout layout() {
            return gridded.extent().layout("s", List.of(), Map.of());
        }

        /** As in "3 x 1h from 2020-01-01T00:00:00Z". */
        String shape() {
            Layout layout = layout();
            return layout.steps() + " x " + layout.axis().describeStep() + " from "
                    + layout.axis().describe(layout.start());
        }

        String last() {
            return layout().axis().describe(layout().end() - 1);
        }

        double[] column(int column) {
            double[] values = new double[Math.toIntExact(layout().steps())];
            Arrays.fill(values, Double.NaN);
            for (Segment segment : gridded.segments()) {
                double[] own = segment.column(column);
                System.arraycopy(own, 0, values, (int) (segment.start() - layout().start()), own.length);
            }
            return values;
        }

        long count(String kind) {
            return notes.all().stream()
                    .filter(note -> note.kind().equals(kind))
                    .mapToLong(Notes.Note::count)
                    .sum();
        }

        List<String> told() {
            return notes.all().stream()
                    .map(note -> note.kind() + " " + note.count() + " " + note.file() + ": " + note.sample())
                    .toList();
        }
    }
}

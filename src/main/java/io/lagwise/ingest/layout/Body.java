package io.lagwise.ingest.layout;

import io.lagwise.ingest.time.CellKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Tells the rows of data in a sample from the titles, metadata and remarks around them. */
final class Body {
    /** The commonest number of cells in a row. */
    final int width;

    /** The cells that rows fill: the commonest number, or more where many rows have more. */
    final int filled;

    /** The column in which rows have a date, or -1. */
    final int dateColumn;

    final List<SampleLine> rows = new ArrayList<>();

    private final List<SampleLine> lines;
    private final int[] numberColumns;

    /** The lines include at least one with a value. */
    Body(List<SampleLine> lines) {
        this.lines = lines;
        Map<Integer, Long> dates = new TreeMap<>();
        long total = 0;
        for (SampleLine line : lines) {
            long digits = line.digits();
            // A header may name its columns by numbers.
            total += line.number() == lines.get(0).number() && !line.kinds().contains(CellKind.DATE) ? 0 : digits;
            for (int cell = 0; cell < line.width(); cell++) {
                if (line.kind(cell) == CellKind.DATE) {
                    dates.merge(cell, digits, Long::sum);
                }
            }
        }
        dateColumn = 2 * dates.getOrDefault(heaviest(dates), 0L) > total ? heaviest(dates) : -1;
        List<SampleLine> valued = lines.stream()
                .filter(line -> line.digits() > 0 && (dateColumn < 0 || line.kind(dateColumn) == CellKind.DATE))
                .toList();
        Map<Integer, Long> widths = new TreeMap<>();
        valued.forEach(line -> widths.merge(line.width(), (long) line.digits(), Long::sum));
        width = heaviest(widths);
        List<SampleLine> typical =
                valued.stream().filter(line -> line.width() == width).toList();
        numberColumns = IntStream.range(0, width)
                .filter(cell -> isNumeric(typical, cell))
                .toArray();
        lines.stream().filter(this::isRow).forEach(rows::add);
        int[] fills = rows.stream().mapToInt(SampleLine::filled).sorted().toArray();
        filled = Math.max(
                typical.stream().mapToInt(SampleLine::filled).max().orElse(0),
                fills.length < 10 ? 0 : fills[fills.length * 9 / 10 - 1]);
    }

    private static boolean isNumeric(List<SampleLine> typical, int cell) {
        int numbers = 0;
        int words = 0;
        for (SampleLine line : typical) {
            numbers += line.kind(cell) == CellKind.NUMBER ? 1 : 0;
            words += line.hasWord(cell) ? 1 : 0;
        }
        return numbers > words;
    }

    private static int heaviest(Map<Integer, Long> weights) {
        return weights.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(-1);
    }

    boolean hasNumbers() {
        return numberColumns.length > 0;
    }

    /** How much of the sample the rows explain. */
    long score() {
        return rows.stream().mapToLong(SampleLine::digits).sum();
    }

    boolean isRow(SampleLine line) {
        if (line.comment()) {
            return false;
        }
        if (dateColumn >= 0 && line.kind(dateColumn) != CellKind.EMPTY) {
            return line.kind(dateColumn) == CellKind.DATE;
        }
        if (numberColumns.length == 0) {
            return line.digits() > 0;
        }
        long words = Arrays.stream(numberColumns).filter(line::hasWord).count();
        boolean fits = (width == 1 ? line.filled() == 1 : 2 * line.width() > width) && !line.hasWord(numberColumns[0]);
        return fits
                && (dateColumn >= 0
                        ? line.number() != lines.get(0).number() && words == 0 && numbers(line) == numberColumns.length
                        : words <= numbers(line) && (numbers(line) > 0 || line.width() == width));
    }

    private long numbers(SampleLine line) {
        return Arrays.stream(numberColumns)
                .filter(cell -> line.kind(cell) == CellKind.NUMBER)
                .count();
    }

    /** Consecutive rows, with the lines between them and the rows before. */
    record Run(List<SampleLine> above, List<SampleLine> rows) {}

    /** The run with which the table starts: the longest, or an earlier one that belongs to the same table. */
    Run firstRun(Function<Run, Optional<Header>> headers) {
        List<Run> runs = new ArrayList<>();
        List<SampleLine> above = new ArrayList<>();
        for (SampleLine line : lines) {
            if (!isRow(line)) {
                above.add(line);
                continue;
            }
            if (runs.isEmpty() || !above.isEmpty()) {
                runs.add(new Run(above, new ArrayList<>()));
                above = new ArrayList<>();
            }
            runs.get(runs.size() - 1).rows().add(line);
        }
        Run first = runs.stream()
                .reduce((best, run) -> digits(run) > digits(best) ? run : best)
                .orElseThrow();
        Optional<Header> header = headers.apply(first);
        for (int earlier = runs.indexOf(first) - 1; earlier >= 0; earlier--) {
            Run run = runs.get(earlier);
            Optional<Header> own = headers.apply(run);
            boolean sharedNames =
                    own.isPresent() && header.isPresent() && own.get().resembles(header.get());
            boolean interrupted = header.isEmpty()
                    && runs.get(earlier + 1).above().stream()
                                    .filter(line -> !line.comment())
                                    .count()
                            <= 3;
            boolean table = run.rows().size() >= 3 || own.filter(Header::marked).isPresent();
            if (sharedNames || ((interrupted || table) && alike(run, first, own.isPresent()))) {
                first = run;
                header = own;
            }
        }
        return first;
    }

    private static long digits(Run run) {
        return run.rows().stream().mapToLong(SampleLine::digits).sum();
    }

    /** Whether the rows have the same form of date and, unless they have their own header, the same width. */
    private boolean alike(Run earlier, Run later, boolean ownHeader) {
        SampleLine row = earlier.rows().get(0);
        boolean sameDates = dateColumn < 0
                || row.cell(dateColumn).contains(":")
                        == later.rows().get(0).cell(dateColumn).contains(":")
                || earlier.rows().size() > 20
                || !later.rows().stream().allMatch(line -> line.cell(dateColumn).contains(":"));
        boolean values = dateColumn >= 0 || earlier.rows().stream().anyMatch(line -> numbers(line) > 0);
        return sameDates
                && values
                && (earlier.rows().stream().anyMatch(line -> line.width() == width)
                        || (ownHeader && earlier.rows().size() >= 20));
    }

    /** The start and end of each column, if the table is aligned and some rows have blanks for cells. */
    List<Integer> spans(int columns) {
        List<SampleLine> full =
                rows.stream().filter(row -> row.width() == columns).toList();
        List<Integer> spans = new ArrayList<>();
        for (int edge = 0; edge < 2 * columns && !full.isEmpty(); edge++) {
            int which = edge;
            IntSummaryStatistics positions =
                    full.stream().mapToInt(row -> row.positions().get(which)).summaryStatistics();
            spans.add(edge % 2 == 0 ? positions.getMin() : positions.getMax());
            if (edge > 0 && spans.get(edge) <= spans.get(edge - 1)) {
                return List.of();
            }
        }
        // Cells that single blanks separate move left when one is absent, so their places tell nothing.
        return full.stream().anyMatch(row -> row.text().strip().contains("  "))
                        && full.stream().noneMatch(row -> row.text().contains("\t"))
                ? List.copyOf(spans)
                : List.of();
    }
}

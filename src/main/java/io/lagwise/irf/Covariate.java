package io.lagwise.irf;

import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Durations;
import io.lagwise.model.Signal;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Layout;
import io.lagwise.series.Numbers;
import io.lagwise.series.OrderStatistics;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A split, settled for one station: the value of each step, and the bins that values fall into. */
final class Covariate implements Serializable {
    private static final long serialVersionUID = 1;

    private final Split split;
    private final Layout layout;

    /** Rising: the lower bounds of all bins but the first, or the value of each bin. */
    private double[] marks = {};

    /** The bin of each mark, where bins are values. */
    private int[] binOfMark = {};

    private List<String> labels = List.of();

    private Covariate(Split split, Layout layout) {
        this.split = split;
        this.layout = layout;
    }

    static Covariate settle(Split split, Layout layout, Blocks blocks) {
        boolean dated = !split.dates().isEmpty();
        if ((dated || split.source() == Split.Source.HOUR || split.source() == Split.Source.MONTH)
                && !layout.axis().calendar()) {
            throw new UsageException("--split " + (dated ? "time" : split.name())
                    + " needs dates, but the time is in plain numbers or row order: name a date column with --time");
        }
        if (dated) {
            return settle(Split.byElapsed(elapsed(split.dates(), layout)).lagged(split.lag()), layout, blocks);
        }
        Covariate covariate = new Covariate(split, layout);
        if (split.cuts().isEmpty()) {
            covariate.findValues(blocks);
        } else {
            covariate.findBounds(blocks);
        }
        return covariate;
    }

    /** The steps from the station's start to each date. Dates that fall outside its record meet at its ends. */
    private static String elapsed(List<String> dates, Layout layout) {
        return dates.stream()
                .map(date ->
                        Durations.moment("--split", date, true, layout.axis().zone()))
                .map(time -> String.valueOf(layout.stepAt(time) - layout.start()))
                .distinct()
                .collect(Collectors.joining(","));
    }

    private void findBounds(Blocks blocks) {
        OrderStatistics values =
                new OrderStatistics(blocks, block -> Arrays.copyOfRange(values(block), block.from(), block.to()));
        // Percentiles of a covariate with ties may coincide. The class between them is then empty, like any other.
        marks = split.cuts().stream().mapToDouble(cut -> cut.among(values)).toArray();
        for (int i = 1; i < marks.length; i++) {
            if (marks[i] < marks[i - 1]) {
                throw new StationException(
                        "--split " + split + ": the bound " + split.cuts().get(i) + " lies below "
                                + split.cuts().get(i - 1) + " here: use only values or only percentiles");
            }
        }
    }

    private void findValues(Blocks blocks) {
        List<String> texts =
                split.source() == Split.Source.COLUMN ? layout.labels().get(split.name()) : null;
        double[] values;
        if (texts != null) {
            boolean numeric = texts.stream().allMatch(text -> text.matches("-?\\d+(\\.\\d+)?"));
            labels = numeric
                    ? texts.stream()
                            .sorted(Comparator.comparingDouble(Double::parseDouble))
                            .toList()
                    : texts;
            values = labels.stream().mapToDouble(Layout::code).toArray();
        } else {
            values = switch (split.source()) {
                case HOUR -> IntStream.range(0, 24).asDoubleStream().toArray();
                case MONTH -> IntStream.rangeClosed(1, 12).asDoubleStream().toArray();
                default ->
                    blocks.pass(
                            block -> distinct(Arrays.stream(values(block))),
                            (left, right) -> distinct(DoubleStream.concat(Arrays.stream(left), Arrays.stream(right))));
            };
            labels = Arrays.stream(values).mapToObj(Numbers::plain).toList();
        }
        if (values.length > Classes.MOST) {
            throw new StationException("--split " + split + " has over " + Classes.MOST
                    + " different values, and each would be a class: give bounds, such as " + split
                    + "=p33,p67, or a column with fewer values");
        }
        binOfMark = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(bin -> values[bin]))
                .mapToInt(Integer::intValue)
                .toArray();
        marks = Arrays.stream(values).sorted().toArray();
    }

    private static double[] distinct(DoubleStream values) {
        return values.filter(value -> !Double.isNaN(value))
                .map(value -> value + 0.0)
                .distinct()
                .limit(Classes.MOST + 1L)
                .sorted()
                .toArray();
    }

    private double[] values(Block block) {
        double[] values = new double[block.length()];
        double[] column = split.source() == Split.Source.COLUMN ? block.column(layout.column(split.name())) : values;
        for (int j = 0; j < values.length; j++) {
            int at = j - split.lag();
            values[j] = switch (split.source()) {
                case COLUMN -> at >= 0 && at < column.length ? column[at] : Double.NaN;
                case HOUR -> clock(block.indexAt(at)).getHour();
                case MONTH -> clock(block.indexAt(at)).getMonthValue();
                case ELAPSED -> hasValue(block, j) ? (double) (block.indexAt(at) - layout.start()) : Double.NaN;
            };
        }
        return values;
    }

    /** Empty steps are left out, since how many of them a block holds depends on where the blocks are cut. */
    private static boolean hasValue(Block block, int position) {
        for (int c = 0; c < block.width(); c++) {
            if (!Double.isNaN(block.column(c)[position])) {
                return true;
            }
        }
        return false;
    }

    private ZonedDateTime clock(long index) {
        return TimeAxis.instant(layout.axis().timeAt(index))
                .atZone(layout.axis().zone());
    }

    int bins() {
        return split.cuts().isEmpty() ? marks.length : marks.length + 1;
    }

    /** The bin of each position of a block, or -1 where the covariate is missing. */
    int[] bins(Block block) {
        double[] values = values(block);
        int[] bins = new int[values.length];
        boolean byValue = split.cuts().isEmpty();
        for (int j = 0; j < bins.length; j++) {
            if (Double.isNaN(values[j])) {
                bins[j] = -1;
            } else if (byValue) {
                int found = Arrays.binarySearch(marks, values[j] + 0.0);
                bins[j] = found < 0 ? -1 : binOfMark[found];
            } else {
                while (bins[j] < marks.length && values[j] >= marks[bins[j]]) {
                    bins[j]++;
                }
            }
        }
        return bins;
    }

    /** 1 in a bin, 0 in the others, and a gap where the covariate is missing. */
    Signal indicator(int bin) {
        if (split.cuts().isEmpty()) {
            double value = marks[
                    IntStream.range(0, marks.length)
                            .filter(mark -> binOfMark[mark] == bin)
                            .findFirst()
                            .orElseThrow()];
            return within(value, Math.nextUp(value));
        }
        return within(bin == 0 ? Double.NaN : marks[bin - 1], bin == marks.length ? Double.NaN : marks[bin]);
    }

    /** The same for the values [lower, upper), where NaN is no bound. */
    Signal within(double lower, double upper) {
        Signal values = switch (split.source()) {
            case COLUMN ->
                layout.labels().containsKey(split.name()) && split.cuts().isEmpty()
                        ? Signal.labels(split.name())
                        : Signal.column(split.name());
            case HOUR -> Signal.of(Signal.Kind.HOUR, List.of());
            case MONTH -> Signal.of(Signal.Kind.MONTH, List.of());
            case ELAPSED -> Signal.of(Signal.Kind.TIME, List.of());
        };
        values = split.cuts().isEmpty() ? Signal.of(Signal.Kind.AMONG, List.of(values), marks) : values;
        values = split.lag() == 0 ? values : Signal.of(Signal.Kind.LAGGED, List.of(values), split.lag());
        return Signal.of(
                Signal.Kind.WITHIN,
                List.of(values),
                Double.isNaN(lower) ? -Double.MAX_VALUE : bound(lower),
                Double.isNaN(upper) ? Double.MAX_VALUE : bound(upper));
    }

    /** Other rows have another start, so elapsed steps become a time, half way to the step before. */
    private double bound(double mark) {
        if (split.source() != Split.Source.ELAPSED) {
            return mark;
        }
        long step = layout.start() + (long) Math.ceil(Math.max(-1, Math.min(mark, 2.0 * layout.steps())));
        return (layout.axis().timeAt(step - 1) + layout.axis().timeAt(step)) / 2;
    }

    IrfClass.Condition condition(int bin) {
        if (split.cuts().isEmpty()) {
            return new IrfClass.Condition(split.toString(), labels.get(bin), Double.NaN, Double.NaN);
        }
        double lower = bin == 0 ? Double.NaN : marks[bin - 1];
        double upper = bin == marks.length ? Double.NaN : marks[bin];
        boolean dated = split.source() == Split.Source.ELAPSED
                && layout.axis().calendar()
                && Arrays.stream(marks).allMatch(mark -> mark >= 0 && mark <= layout.steps());
        return new IrfClass.Condition(split.toString(), null, lower, upper, dated ? dates(lower, upper) : null);
    }

    private String dates(double lower, double upper) {
        if (Double.isNaN(lower)) {
            return "before " + date(upper);
        }
        return "from " + date(lower) + (Double.isNaN(upper) ? " on" : " until " + date(upper));
    }

    /** The first step at or past a bound, with the time of day only where that is not midnight. */
    private String date(double elapsed) {
        ZonedDateTime time = clock(layout.start() + (long) Math.ceil(elapsed) + split.lag());
        return time.toLocalDate() + (time.toLocalTime().toNanoOfDay() == 0 ? "" : " " + time.toLocalTime());
    }
}

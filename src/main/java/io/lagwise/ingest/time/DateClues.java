package io.lagwise.ingest.time;

import io.lagwise.fault.UsageException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The distinct dates of a file whose order or century their form leaves open. Clues merge. */
public final class DateClues implements Serializable {
    private static final long serialVersionUID = 1;

    private static final DateOrder[] ORDERS = DateOrder.values();

    private final HashSet<Long> dates = new HashSet<>();
    private boolean withinDays;
    private boolean namedMonths;
    private String example = "";
    private long last = -1;
    private long lastClock;

    /** The order of a file's dates, and the last year that two digits can mean in it. */
    public record Choice(DateOrder order, int lastYear) implements Serializable {
        static final Choice USUAL = new Choice(DateOrder.YMD, Stamp.LAST_YEAR);
    }

    public void see(Stamp stamp, Supplier<String> text) {
        long key = (long) stamp.orders << 49
                | (stamp.shortYear ? 1L << 48 : 0)
                | (long) stamp.parts[0] << 32
                | (long) stamp.parts[1] << 16
                | stamp.parts[2];
        if (key == last) {
            withinDays |= stamp.clock != lastClock;
        } else if (stamp.possible()) {
            dates.add(key);
            namedMonths |= stamp.namedMonth;
            example =
                    example.isEmpty() || (dates.size() == 2 && stamp.parts[0] != stamp.parts[1]) ? text.get() : example;
        }
        last = key;
        lastClock = stamp.clock;
    }

    public DateClues merge(DateClues other) {
        dates.addAll(other.dates);
        withinDays |= other.withinDays;
        namedMonths |= other.namedMonths;
        example = example.isEmpty() ? other.example : example;
        return this;
    }

    public boolean isEmpty() {
        return dates.isEmpty();
    }

    /** Of the orders that are valid for every date, the one with the fewest gaps; none if there is a tie. */
    public Optional<Choice> choose(@Nullable DateOrder given, String file) {
        if (dates.isEmpty()) {
            return Optional.of(given == null ? Choice.USUAL : new Choice(given, Stamp.LAST_YEAR));
        }
        Map<Choice, long[]> valid = new LinkedHashMap<>();
        for (DateOrder order : given != null ? List.of(given) : List.of(DateOrder.DMY, DateOrder.MDY, DateOrder.YMD)) {
            Choice choice = new Choice(order, lastYear(order));
            long[] days = dates.stream().mapToLong(key -> day(key, choice)).toArray();
            if (Arrays.stream(days).noneMatch(day -> day == DateOrder.INVALID)) {
                valid.put(choice, days);
            }
        }
        if (valid.isEmpty()) {
            throw new UsageException(file
                    + (given != null
                            ? ": not all of its dates exist when read " + given.words + ", as --time-format says: "
                                    + misfit(given)
                            : ": no one order of day, month and year fits all of its dates, so they cannot be trusted: "
                                    + misfit(DateOrder.DMY) + ", and " + misfit(DateOrder.MDY)
                                    + ". Export them in one form"));
        }
        Map<Choice, Long> gaps = new HashMap<>();
        valid.forEach((choice, days) ->
                gaps.put(choice, gaps(Arrays.stream(days).sorted().distinct().toArray())));
        long fewest = Collections.min(gaps.values());
        List<Choice> best = valid.keySet().stream()
                .filter(choice -> Objects.equals(gaps.get(choice), fewest))
                .toList();
        boolean alike = best.stream().allMatch(choice -> Arrays.equals(valid.get(choice), valid.get(best.get(0))));
        return alike || namedMonths ? Optional.of(best.get(0)) : Optional.empty();
    }

    /** Names a date that does not exist in this order. */
    private String misfit(DateOrder order) {
        Choice choice = new Choice(order, lastYear(order));
        long key = Collections.min(dates.stream()
                .filter(date -> day(date, choice) == DateOrder.INVALID)
                .toList());
        return Arrays.stream(parts(key)).mapToObj(Integer::toString).collect(Collectors.joining("/")) + " is not "
                + order.words;
    }

    public UsageException ambiguity(String file) {
        boolean shortYears = dates.stream().anyMatch(DateClues::hasShortYear);
        return new UsageException(file + ": dates such as '" + example
                + "' are ambiguous: more than one order of day, month and year fits them all equally well."
                + " Give it with --time-format " + (shortYears ? "dmy, mdy or ymd" : "dmy or --time-format mdy"));
    }

    private static boolean hasShortYear(long key) {
        return (key >> 48 & 1) == 1;
    }

    private static int[] parts(long key) {
        return new int[] {(int) (key >> 32 & 0xffff), (int) (key >> 16 & 0xffff), (int) (key & 0xffff)};
    }

    private static long day(long key, Choice choice) {
        int orders = (int) (key >> 49);
        DateOrder order = orderOf(orders, choice.order());
        return (orders & order.bit()) == 0
                ? DateOrder.INVALID
                : order.epochDay(parts(key), hasShortYear(key), choice.lastYear());
    }

    /** The order of a date that allows these, in a file that has the other. */
    static DateOrder orderOf(int orders, DateOrder file) {
        return Integer.bitCount(orders) == 1 && file != DateOrder.YDM
                ? ORDERS[Integer.numberOfTrailingZeros(orders)]
                : file;
    }

    /** The record is taken to end before the longest stretch of the century in which it has no year. */
    private int lastYear(DateOrder order) {
        int[] years = dates.stream()
                .filter(DateClues::hasShortYear)
                .mapToInt(key -> parts(key)[orderOf((int) (key >> 49), order).year])
                .sorted()
                .distinct()
                .toArray();
        if (years.length == 0) {
            return Stamp.LAST_YEAR;
        }
        int last = years[years.length - 1];
        int longest = years[0] + 100 - last;
        for (int i = 1; i < years.length; i++) {
            if (years[i] - years[i - 1] > longest) {
                longest = years[i] - years[i - 1];
                last = years[i - 1];
            }
        }
        return Stamp.LAST_YEAR - Math.floorMod(Stamp.LAST_YEAR - last, 100);
    }

    private long gaps(long[] days) {
        if (withinDays) {
            return days[days.length - 1] - days[0] + 1 - days.length;
        }
        List<LocalDate> all =
                Arrays.stream(days).mapToObj(LocalDate::ofEpochDay).toList();
        boolean monthly =
                all.stream().allMatch(date -> date.getDayOfMonth() == all.get(0).getDayOfMonth())
                        || all.stream().allMatch(date -> date.getDayOfMonth() == date.lengthOfMonth());
        return emptySteps(
                monthly
                        ? all.stream()
                                .mapToLong(date -> date.getYear() * 12L + date.getMonthValue())
                                .toArray()
                        : days);
    }

    /** The steps without a date, and the dates off the steps, at the commonest interval. */
    private static long emptySteps(long[] sorted) {
        TreeMap<Long, Long> intervals = new TreeMap<>();
        for (int i = 1; i < sorted.length; i++) {
            intervals.merge(sorted[i] - sorted[i - 1], 1L, Long::sum);
        }
        long step = intervals.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(1L);
        return intervals.entrySet().stream()
                .mapToLong(entry -> entry.getValue()
                        * (entry.getKey() % step == 0 ? entry.getKey() / step - 1 : Math.max(1, entry.getKey() / step)))
                .sum();
    }
}

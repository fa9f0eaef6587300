package io.lagwise.ingest.time;

import io.lagwise.fault.UsageException;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values of {@code --time-format}: a word, or a pattern in the style of Java or of strftime. */
public final class TimeFormat {
    private static final Map<String, Long> EPOCHS = Map.of(
            "epoch",
            Stamp.SECOND,
            "unix",
            Stamp.SECOND,
            "epoch-s",
            Stamp.SECOND,
            "epoch-ms",
            1000L,
            "epoch-us",
            1L,
            "epoch-ns",
            0L);
    private static final Set<String> WORDS = Set.of("", "iso", "dmy", "mdy", "ymd", "ydm", "excel", "number");
    private static final String CODES =
            "Y=yyyy y=yy m=MM d=dd e=d H=HH I=hh M=mm S=ss f=SSSSSS j=DDD b=MMM B=MMMM a=EEE A=EEEE p=a z=XX Z=z F=yyyy-MM-dd T=HH:mm:ss R=HH:mm";

    private final String word;
    private final String pattern;

    private TimeFormat(String text) {
        String lower = text.strip().toLowerCase(Locale.ROOT).replace('_', '-');
        boolean isWord = WORDS.contains(lower) || EPOCHS.containsKey(lower);
        word = isWord ? lower : "";
        pattern = isWord
                ? ""
                : text.contains("%")
                        ? fromStrftime(text)
                        : text.replace('Y', 'y')
                                .replaceAll("(?<!D)DD(?!D)", "dd")
                                .replaceAll("(?<=d)T(?=H)", "'T'");
        try {
            if (!isWord && !pattern.matches(".*[yu].*")) {
                throw new IllegalArgumentException("it has no year");
            }
            formatter(pattern);
        } catch (IllegalArgumentException e) {
            throw new UsageException(
                    "--time-format: '" + text + "' is no pattern (" + e.getMessage()
                            + "). Give one such as 'dd/MM/yyyy HH:mm' or '%d/%m/%Y %H:%M', or one of dmy, mdy, ymd, excel, epoch, epoch-ms and number");
        }
    }

    /** Refuses a text that is no format. */
    public static TimeFormat of(String text) {
        return new TimeFormat(text);
    }

    static DateTimeFormatter formatter(String pattern) {
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(pattern)
                .toFormatter(Locale.ENGLISH);
    }

    private static String fromStrftime(String text) {
        return Pattern.compile("%-?(.)|[A-Za-z]+").matcher(text).replaceAll(found -> {
            if (found.group(1) == null) {
                return "'" + found.group() + "'";
            }
            return Stream.of(CODES.split(" ", -1))
                    .filter(code -> code.startsWith(found.group(1) + "="))
                    .map(code -> code.substring(2))
                    .findFirst()
                    .orElseThrow(() -> new UsageException("--time-format: " + found.group() + " is not a known code"));
        });
    }

    boolean is(String other) {
        return word.equals(other);
    }

    /** Empty for a word. */
    String pattern() {
        return pattern;
    }

    /** The microseconds in a count since 1970, with 0 for nanoseconds; or null for any other format. */
    @Nullable
    Long epochUnit() {
        return EPOCHS.get(word);
    }

    /** The order of day, month and year, if the format tells it. */
    @Nullable
    public DateOrder order() {
        String letters = pattern.isEmpty()
                ? word
                : pattern.replaceAll("'[^']*'|[Hhk].*", "")
                        .replace('u', 'y')
                        .replaceAll("[^dMmy]", "")
                        .replaceAll("(.)\\1+", "$1");
        return Stream.of(DateOrder.values())
                .filter(order -> order.name().equalsIgnoreCase(letters))
                .findFirst()
                .orElse(null);
    }
}

package io.lagwise.ingest.time;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The names of months and weekdays, in the languages that data is mostly published in. */
public final class CalendarWords {
    private static final List<String> LANGUAGES = List.of(
            "en", "de", "de-AT", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "fi", "pl", "cs", "tr", "ru", "hu",
            "ro", "id");
    private static final List<String> ENGLISH = List.of(
            "january",
            "february",
            "march",
            "april",
            "may",
            "june",
            "july",
            "august",
            "september",
            "october",
            "november",
            "december");

    private CalendarWords() {}

    /** From 1 to 12, or 0 if the word, in lower case, is no month. */
    public static int month(String word) {
        for (int month = 0; month < 12 && word.length() >= 3; month++) {
            if (ENGLISH.get(month).startsWith(word)) {
                return month + 1;
            }
        }
        return word.length() < 3 ? 0 : Foreign.MONTHS.getOrDefault(word, 0);
    }

    static boolean isWeekday(String word) {
        return Foreign.WEEKDAYS.contains(word);
    }

    /** Loaded at the first need, since the locales take a while. */
    private static final class Foreign {
        static final Map<String, Integer> MONTHS = new HashMap<>(
                Map.of("mrz", 3, "fev", 2, "fevr", 2, "fevrier", 2, "aout", 8, "decembre", 12, "maerz", 3));
        static final Set<String> WEEKDAYS = new HashSet<>(Set.of("tues", "thur", "thurs", "feira"));

        static {
            for (String language : LANGUAGES) {
                Locale locale = Locale.forLanguageTag(language);
                for (java.time.format.TextStyle style : List.of(
                        java.time.format.TextStyle.FULL,
                        java.time.format.TextStyle.FULL_STANDALONE,
                        java.time.format.TextStyle.SHORT)) {
                    for (java.time.Month month : java.time.Month.values()) {
                        MONTHS.putIfAbsent(plain(month.getDisplayName(style, locale)), month.getValue());
                    }
                    for (java.time.DayOfWeek day : java.time.DayOfWeek.values()) {
                        WEEKDAYS.add(plain(day.getDisplayName(style, locale)));
                    }
                }
            }
            for (Map.Entry<String, Integer> name : new TreeMap<>(MONTHS).entrySet()) {
                if (name.getKey().matches("(fév|aoû|déc|mär).+")) {
                    MONTHS.putIfAbsent(name.getKey().substring(0, 3), name.getValue());
                }
            }
        }

        private static String plain(String name) {
            return name.toLowerCase(Locale.ROOT).replaceAll("[.-].*", "");
        }
    }
}

package io.lagwise.ingest.time;

import io.lagwise.ingest.text.Shown;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Time zones as files and users write them: offsets, abbreviations and regions. */
public final class Zones {
    private static final Pattern OFFSET =
            Pattern.compile("(?i)(?:UTC|GMT|UT)?\\s*([+-]?)\\s*(\\d{1,2})(?::?(\\d\\d)(?::00)?|\\.(\\d\\d?))?\\s*h?");
    private static final Pattern IN_TEXT = Pattern.compile(
            "(?<![A-Za-z])(?:(?i:UTC|GMT)\\s?[+-]\\s?\\d{1,2}(?::?\\d\\d|\\.\\d\\d?)?|[A-Z][a-z]+/[A-Za-z_/-]+|[A-Z]{3,4}(?:/[A-Z]{3,4})?|utc|gmt)(?![A-Za-z])");
    private static final Pattern DECLARED = Pattern.compile(
            "(?i)^\\W*(?:time[ _-]?zone|zeitzone|tz|utc[ _-]?offset|fuseau horaire|zona horaria|(?:all )?(?:times?|timestamps?|dates?) (?:are |is )?in)\\b[\\s:=,;\"|]*(.*)");

    /** Hours east of UTC. Where an abbreviation has several meanings, this is the North American or European one. */
    private static final Map<String, Double> ABBREVIATIONS = table(
            "Z 0 UT 0 UTC 0 GMT 0 WET 0 WEST 1 BST 1 CET 1 MEZ 1 MET 1 CEST 2 MESZ 2 MEST 2 EET 2 EEST 3 MSK 3"
                    + " SAST 2 WAT 1 CAT 2 EAT 3 PKT 5 HKT 8 SGT 8 AWST 8 JST 9 KST 9 ACST 9.5 ACDT 10.5 AEST 10 AEDT 11 NZST 12 NZDT 13 NST -3.5 NDT -2.5"
                    + " BRT -3 AST -4 ADT -3 EST -5 EDT -4 CST -6 CDT -5 MST -7 MDT -6 PST -8 PDT -7 AKST -9 AKDT -8 HST -10 HDT -9");

    private static final Map<String, String> PAIRS = Map.of(
            "CET/CEST",
            "Europe/Berlin",
            "MEZ/MESZ",
            "Europe/Berlin",
            "EET/EEST",
            "Europe/Helsinki",
            "WET/WEST",
            "Europe/Lisbon",
            "GMT/BST",
            "Europe/London",
            "EST/EDT",
            "America/New_York",
            "CST/CDT",
            "America/Chicago",
            "MST/MDT",
            "America/Denver",
            "PST/PDT",
            "America/Los_Angeles");

    private Zones() {}

    private static Map<String, Double> table(String pairs) {
        String[] words = pairs.split(" ", -1);
        Map<String, Double> table = new HashMap<>();
        for (int i = 0; i < words.length; i += 2) {
            table.put(words[i], Double.valueOf(words[i + 1]));
        }
        return table;
    }

    /** The seconds east of UTC in a text such as +01:00, -0500, GMT-4 or 5.5; else {@link Stamp#NO_OFFSET}. */
    static int offset(String text) {
        if (text.length() == 6
                && text.charAt(3) == ':'
                && text.endsWith("00")
                && text.charAt(1) == '0'
                && Character.isDigit(text.charAt(2))
                && (text.charAt(0) == '+' || text.charAt(0) == '-')) {
            return (text.charAt(0) == '-' ? -3600 : 3600) * Character.digit(text.charAt(2), 10);
        }
        Matcher offset = OFFSET.matcher(text);
        if (!offset.matches()) {
            return Stamp.NO_OFFSET;
        }
        int minutes = offset.group(3) != null
                ? Integer.parseInt(offset.group(3))
                : offset.group(4) != null ? (int) Math.round(60 * Double.parseDouble("." + offset.group(4))) : 0;
        int seconds = Integer.parseInt(offset.group(2)) * 3600 + minutes * 60;
        return minutes > 59 || seconds > 14 * 3600
                ? Stamp.NO_OFFSET
                : offset.group(1).equals("-") ? -seconds : seconds;
    }

    static boolean isName(String text) {
        return ABBREVIATIONS.containsKey(text.toUpperCase(Locale.ROOT))
                || PAIRS.containsKey(text)
                || (text.contains("/") && Regions.ALL.contains(text));
    }

    /** The zone that a text means. An abbreviation that the user's own zone uses has the meaning that it has there. */
    public static Optional<ZoneId> of(String text, @Nullable ZoneId given) {
        int offset = offset(text);
        if (offset != Stamp.NO_OFFSET) {
            return Optional.of(ZoneOffset.ofTotalSeconds(offset));
        }
        if (given != null && !given.getRules().isFixedOffset()) {
            java.util.TimeZone own = java.util.TimeZone.getTimeZone(given);
            for (boolean summer : new boolean[] {false, true}) {
                if (text.equals(own.getDisplayName(summer, java.util.TimeZone.SHORT, Locale.US))) {
                    return Optional.of(ZoneOffset.ofTotalSeconds(own.getRawOffset() / 1000 + (summer ? 3600 : 0)));
                }
            }
        }
        Double hours = ABBREVIATIONS.get(text.toUpperCase(Locale.ROOT));
        if (hours != null) {
            return Optional.of(ZoneOffset.ofTotalSeconds((int) (hours * 3600)));
        }
        String region = PAIRS.getOrDefault(text, text);
        return Regions.ALL.stream().filter(region::equalsIgnoreCase).findFirst().map(ZoneId::of);
    }

    /** The zone in a column's name or unit, such as "Date Time, GMT-04:00". An abbreviation yields to the user's zone. */
    public static Optional<ZoneId> within(String name, @Nullable ZoneId given) {
        return IN_TEXT.matcher(name)
                .results()
                .map(java.util.regex.MatchResult::group)
                .filter(found -> offset(found) != Stamp.NO_OFFSET
                        || (isName(found) && (given == null || found.matches("(?i)utc|gmt|.*/.{5,}"))))
                .max(Comparator.comparing(found -> offset(found) != Stamp.NO_OFFSET))
                .flatMap(found -> of(found, given));
    }

    /** The zone that a line above a table declares, such as "Time zone: UTC+1". */
    public static Optional<ZoneId> declared(String line) {
        Matcher declared = DECLARED.matcher(Shown.clipped(line));
        if (!declared.matches()) {
            return Optional.empty();
        }
        String value = declared.group(1).replaceAll("[\\s,;\"|]+$", "");
        return offset(value) != Stamp.NO_OFFSET ? of(value, null) : within(value, null);
    }

    /** Loaded at the first need. */
    private static final class Regions {
        static final Set<String> ALL = ZoneId.getAvailableZoneIds();
    }
}

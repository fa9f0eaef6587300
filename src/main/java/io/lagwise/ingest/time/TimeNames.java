package io.lagwise.ingest.time;

import io.lagwise.ingest.text.Shown;
import io.lagwise.ingest.time.TimePlan.Role;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a column's name says about time, in several languages. */
public final class TimeNames {
    private static final Pattern WORD = Pattern.compile("[a-z]{1,40}");
    private static final Pattern BRACKETS = Pattern.compile("[(\\[].*");
    private static final Pattern BREAKS = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Set<String> DATES = words(
            "date datetime timestamp datum fecha dato päivämäärä pvm tarih дата 日期 日付 日時 yyyymmdd yymmdd yyyymm yyyymmddhh yyyymmddhhmm aaaammjj aaaammjjhh zeitstempel horodatage");
    private static final Set<String> TIMES = words(
            "time zeit zeitpunkt uhrzeit tijd tid temps tiempo tempo czas aika epoch unix unixtime stamp mjd jd hjd bjd tmstamp время 时间 時刻");
    private static final Set<String> COUNTS = words("step timestep day days seconds elapsed");
    private static final Set<String> QUALIFIERS = words("utc gmt local lst of the start obs");
    private static final Map<Role, Set<String>> PARTS = Map.of(
            Role.YEAR,
            words("year yr yyyy yy jahr année annee an año ano anno jaar år rok vuosi 年"),
            Role.MONTH,
            words("month mnth mon mo mm monat mois mes mês mese maand månad kk kuukausi 月"),
            Role.DAY,
            words("day dy dd da tag jour día dia giorno dag pv päivä 日"),
            Role.DAY_OF_YEAR,
            words("doy dayyear yday jday julianday julian yearday jdoy"),
            Role.HOUR,
            words(
                    "hour hr hh hrs hhmm hrmn hourmin hourminute hhmmss stunde heure hora ora uur klo time zeit uhrzeit tijd tid 時"),
            Role.MINUTES,
            words("minute min mi mn mm minuto minuut minutes 分"),
            Role.SECONDS,
            words("second sec ss sekunde seconde seconds"),
            Role.MILLISECONDS,
            words("ms msec millis millisecond milliseconds"),
            Role.HALF_DAY,
            words("ampm"),
            Role.ZONE,
            words("tz tzcd zone timezone utcoffset gmtoffset tzoffset offset zeitzone"));

    private TimeNames() {}

    private static Set<String> words(String all) {
        return Set.of(all.split(" ", -1));
    }

    private static List<String> tokens(String name) {
        if (WORD.matcher(name).matches()) {
            return List.of(name);
        }
        return BREAKS.splitAsStream(BRACKETS.matcher(Shown.clipped(name)).replaceFirst(""))
                .filter(token -> !token.isEmpty())
                .map(token -> token.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Whether the name, apart from a unit or a zone, is that of this part of a time. */
    public static boolean isPart(String name, Role role) {
        List<String> tokens = tokens(name);
        Set<String> known = PARTS.getOrDefault(role, Set.of());
        return known.contains(String.join("", tokens))
                || known.contains(tokens.stream()
                        .filter(token -> !QUALIFIERS.contains(token))
                        .collect(Collectors.joining()));
    }

    static boolean isDate(String name) {
        return !isJulian(name)
                && (tokens(name).stream().anyMatch(DATES::contains)
                        || tokens(name).equals(List.of("data")));
    }

    static boolean isJulian(String name) {
        return name.toLowerCase(Locale.ROOT).matches("(?s).*(julian|jd).*");
    }

    /** Whether any word of the name speaks of a date or a time. */
    static boolean mentionsTime(String name) {
        return isDate(name) || tokens(name).stream().anyMatch(TIMES::contains);
    }

    /** Whether the name is one such word and no more, so that the column is a time whatever its values. */
    public static boolean isTime(String name) {
        List<String> tokens = tokens(name).stream()
                .filter(token -> !QUALIFIERS.contains(token))
                .toList();
        String joined = String.join("", tokens);
        return DATES.contains(joined) || TIMES.contains(joined) || joined.equals("step");
    }

    /** Whether the column is a time if its values rise or fall throughout. */
    static boolean mayBeTime(String name) {
        String joined = String.join("", tokens(name));
        return mentionsTime(name)
                || COUNTS.contains(joined)
                || joined.equals("t")
                || joined.equals("ts")
                || joined.equals("dt")
                || isPart(name, Role.YEAR)
                || isPart(name, Role.DAY_OF_YEAR);
    }

    /** Whether the name would mark a line as a header. */
    public static boolean marksHeader(String name) {
        return mentionsTime(name)
                || isTime(name)
                || name.equalsIgnoreCase("day")
                || (name.length() > 2 && isPart(name, Role.YEAR));
    }
}

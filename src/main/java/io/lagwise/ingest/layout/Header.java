package io.lagwise.ingest.layout;

import io.lagwise.ingest.shape.Shape;
import io.lagwise.ingest.text.Dialect;
import io.lagwise.ingest.text.Gaps;
import io.lagwise.ingest.text.Shown;
import io.lagwise.ingest.time.CellKind;
import io.lagwise.ingest.time.TimeNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The line that names the columns.
 *
 * @param names as written, empty where a column has none
 */
public record Header(int line, List<String> names) {
    private static final int LINES_SEARCHED = 40;
    private static final Pattern UNIT = Pattern.compile(
            "(?i)[(\\[].*[)\\]]|[-=_:~ ]+|°.{0,2}|%|\\d+[sdn]|.{1,6}/.{1,6}|units?|einheit|[mck]?m[23²³]?|ft|in|cfs|[hk]?pa|mb(ar)?|deg ?[cft]?|utc|smp|avg|tot|wvc|[ymdhs]{2,4}([-/.: T][ymdhs]{2,4})+|string|float\\d*|double|int(eger)?\\d*|real|numeric");
    private static final Pattern LABEL =
            Pattern.compile("(?i)^\\W*(?:fields|columns|column names|variables|format)\\s*[:=]\\s*");
    private static final Pattern SETTING =
            Pattern.compile("\\s*(\\[[^\\[\\]]*]\\s*|[^,;|\\t=:(\\[]{1,40}(\\s:|=)[^,;|\\t=]*)");
    private static final Pattern KEY = Pattern.compile(
            "(?i)(station|site|gauge|logger|sensor|series|parameter|variable|location|device)([ _]?(name|id|no|code|type))?|units?|name|interval|statistic|source|river|comments?|description|operator|owner|model|datum level|quality|time ?zone|(data|measurement|record) ?(type|source|quality)|(start|end|first|last|export) ?(date|time)|(catchment |drainage )?area|frequency|resolution|serial.*");
    private static final Pattern BLANKS = Pattern.compile("\\s+");

    /** Whether some name is that of a time. */
    boolean marked() {
        return names.stream().anyMatch(TimeNames::marksHeader);
    }

    boolean resembles(Header other) {
        Set<String> own = new HashSet<>(names);
        own.remove("");
        long shared = other.names.stream().filter(own::contains).count();
        return shared > 0 && (marked() || 2 * shared >= own.size());
    }

    /** The best header among the lines above a run of rows: it fits their width, and its names differ and are no units. */
    static Optional<Header> above(Body.Run run, Body body, Dialect dialect) {
        List<SampleLine> lines = run.above();
        int filled = run.rows().stream().anyMatch(row -> row.width() == body.width)
                ? body.filled
                : run.rows().get(0).filled();
        Header best = null;
        double bestScore = -1;
        boolean adjacent = true;
        for (int up = 1; up <= Math.min(lines.size(), LINES_SEARCHED); up++) {
            SampleLine line = lines.get(lines.size() - up);
            // A date makes a line metadata, and only a plain header can stand above that.
            if (line.kinds().contains(CellKind.DATE)) {
                adjacent &= line.comment();
                continue;
            }
            List<String> names = fitted(line, filled, run, body, dialect);
            Header header = new Header(line.number(), names);
            boolean near = adjacent && (!line.comment() || up <= 3);
            if (!names.isEmpty()
                    && !isSetting(line, names, lines, body)
                    && (near
                            || LABEL.matcher(line.text()).find()
                            || (header.marked()
                                    && (body.dateColumn < 0 || bonus(names, body) > 0.5 || !inBlock(line, lines))
                                    && !isSentence(line, dialect)
                                    && !names.get(0).equalsIgnoreCase("data")))) {
                double score = score(names, filled) + bonus(names, body) - (line.comment() ? 0.35 : 0);
                if (score > bestScore + 1e-9) {
                    best = header;
                    bestScore = score;
                }
            }
            adjacent &= !names.isEmpty()
                    || line.width() == body.width
                    || line.comment()
                    || line.text().chars().noneMatch(Character::isLetter)
                    || (up <= 2 && line.digits() > 0)
                    || score(line.cells(), line.width()) < 0.4;
        }
        return Optional.ofNullable(best);
    }

    /** A section's title, {@code key = value}, or one of several lines that start with a key where the rows have their date. */
    private static boolean isSetting(SampleLine line, List<String> names, List<SampleLine> lines, Body body) {
        return (body.filled > 1
                        && SETTING.matcher(Shown.clipped(line.text())).matches()
                        && !LABEL.matcher(line.text()).find())
                || (body.dateColumn == 0
                        && inBlock(line, lines)
                        && (names.size() == 2 || names.size() > body.filled)
                        && KEY.matcher(names.get(0)).matches()
                        && !Shape.VALUE.matcher(names.get(1)).matches())
                || (body.dateColumn == 0
                        && line.number() > lines.get(0).number()
                        && names.stream().noneMatch(TimeNames::marksHeader)
                        && names.stream().anyMatch(name -> name.matches("-?\\d+[.,]\\d+"))
                        && !names.get(0).isEmpty());
    }

    /** Whether three or more lines above the rows have its width, as those of metadata do. */
    private static boolean inBlock(SampleLine line, List<SampleLine> lines) {
        return lines.stream().filter(other -> other.width() == line.width()).count() > 2;
    }

    private static boolean isSentence(SampleLine line, Dialect dialect) {
        return (dialect.blanks() || line.width() <= 2)
                && (line.text().contains(": ")
                        || line.text().contains("=")
                        || line.kinds().stream().anyMatch(CellKind::isValue));
    }

    /** The share of the columns that get a name of their own, less those that get a unit or a value. */
    static double score(List<String> names, int columns) {
        double score = 0;
        for (String name : new HashSet<>(names)) {
            score += name.isEmpty() || Gaps.isUsualWord(name)
                    ? 0
                    : CellKind.of(name).isValue()
                            ? 0.3
                            : name.length() < 40 && UNIT.matcher(name).matches() ? 0.2 : 1;
        }
        return score
                / Math.max(1, Math.max(columns, (int)
                        names.stream().filter(name -> !name.isEmpty()).count()));
    }

    private static double bonus(List<String> names, Body body) {
        boolean overDates = body.dateColumn >= 0
                && body.dateColumn < names.size()
                && TimeNames.marksHeader(names.get(body.dateColumn));
        return (overDates || (body.dateColumn < 0 && names.stream().anyMatch(TimeNames::marksHeader)) ? 0.6 : 0)
                + (names.stream().anyMatch(Roles::isStationName) ? 0.1 : 0);
    }

    /** The line's names for rows of so many cells, or none if it cannot be their header. */
    private static List<String> fitted(SampleLine line, int filled, Body.Run run, Body body, Dialect dialect) {
        List<String> names = written(line, filled, dialect);
        int named = (int) names.stream().filter(name -> !name.isEmpty()).count();
        int last = names.size();
        while (last > 0 && names.get(last - 1).isEmpty()) {
            last--;
        }
        boolean marked = names.stream().anyMatch(TimeNames::marksHeader);
        // "Key: value" is metadata, and a line of values is a row that went wrong.
        boolean metadata = named == 0
                || (names.get(0).endsWith(":") && !names.get(last - 1).endsWith(":"))
                || (names.get(last - 1).endsWith(":") && !marked)
                || names.contains("=");
        boolean prose = !marked
                && names.stream()
                        .anyMatch(name -> (dialect.blanks()
                                        && names.size() > 2
                                        && name.matches(".+,|for|of|the|and|from|at"))
                                || (line.comment()
                                        && (name.contains(": ")
                                                || BLANKS.splitAsStream(name).count() > 4)));
        boolean values = names.stream()
                .noneMatch(name -> CellKind.of(name) == CellKind.TEXT
                        && !Gaps.isUsualWord(name)
                        && name.chars().anyMatch(Character::isLetter));
        long numbers = line.kinds().stream().filter(CellKind::isValue).count();
        boolean brokenRow = !marked
                && numbers > 0
                && (names.get(0).chars().filter(Character::isDigit).count() > 3
                        || (line.kind(0).isValue() && 2 * numbers >= named));
        if (metadata
                || prose
                || (values && !(names.get(0).isEmpty() && body.dateColumn == 0))
                || (brokenRow && !names.get(0).isEmpty())
                || (2 * named < filled && !marked)
                || (named == 1 && filled > 1 && !names.get(0).isEmpty() && !marked && names.size() > 1)) {
            return List.of();
        }
        if (names.size() == filled - 1 && hasRowNames(line, names, run.rows().get(0), body)) {
            return Stream.concat(Stream.of(""), names.stream()).toList();
        }
        int widest = run.rows().stream().mapToInt(SampleLine::width).max().orElse(0);
        int size = names.size();
        boolean onlyRemarksUnnamed = size > 1
                && size < filled
                && marked
                && run.rows().stream()
                        .allMatch(row -> IntStream.range(size, row.width())
                                .noneMatch(cell -> row.kind(cell).isValue()));
        boolean fits = (size >= filled || onlyRemarksUnnamed)
                && (last <= widest + (marked || !line.comment() ? 1 : 0)
                        || (marked && !dialect.blanks() && filled > 1));
        return fits && (filled > 1 || last == 1) ? names : List.of();
    }

    /** R writes no name for a first column of row names. */
    private static boolean hasRowNames(SampleLine line, List<String> names, SampleLine row, Body body) {
        if (body.dateColumn > 0) {
            return body.dateColumn <= names.size()
                    && TimeNames.marksHeader(names.get(body.dateColumn - 1))
                    && row.kind(0) == CellKind.NUMBER;
        }
        boolean quoted = line.text().startsWith("\"") && row.text().startsWith("\"");
        return quoted && (body.dateColumn < 0 || names.stream().noneMatch(TimeNames::marksHeader)) && names.size() > 1;
    }

    /** The line's names. Between blanks, a name may itself hold blanks or be followed by its unit. */
    static List<String> written(SampleLine line, int filled, Dialect dialect) {
        List<String> names = new ArrayList<>(line.cells());
        if (!dialect.blanks()) {
            if (!names.isEmpty()) {
                names.set(0, LABEL.matcher(names.get(0)).replaceFirst(""));
            }
            return names;
        }
        String text = LABEL.matcher(line.comment() ? line.text().replaceFirst("^\\s*(\\W)\\1*", "") : line.text())
                .replaceFirst("")
                .strip();
        if (names.size() == filled && !LABEL.matcher(line.text()).find()) {
            return names;
        }
        return Stream.of(
                        "\\s+",
                        "\\s{2,}|\\t",
                        "\\s+(?![(\\[])(?![^(\\[]{0,40}[)\\]])",
                        line.comment() || LABEL.matcher(line.text()).find() ? "\\s*[,;]\\s*" : "\\s+")
                .map(separator -> List.of(text.split(separator, -1)))
                .filter(parts -> parts.size() == filled)
                .findFirst()
                .orElse(names);
    }

    /** Names that differ from each other, with {@code c1}, {@code c2} and so on for columns that have none. */
    public static List<String> complete(List<String> written, int filled) {
        int count = written.size();
        while (count > 0 && written.get(count - 1).isEmpty()) {
            count--;
        }
        Set<String> names = new LinkedHashSet<>();
        Map<String, Integer> copies = new HashMap<>();
        for (int column = 0; column < Math.max(count, filled); column++) {
            String name = column < count
                    ? java.text.Normalizer.normalize(written.get(column), java.text.Normalizer.Form.NFC)
                    : "";
            name = name.isEmpty()
                    ? "c" + (column + 1)
                    : name.indexOf('\n') >= 0 || name.indexOf('\r') >= 0
                            ? BLANKS.matcher(name).replaceAll(" ")
                            : name;
            String unique = name;
            while (!names.add(unique)) {
                unique = name + "_" + (copies.merge(name, 1, Integer::sum) + 1);
            }
        }
        return List.copyOf(names);
    }
}

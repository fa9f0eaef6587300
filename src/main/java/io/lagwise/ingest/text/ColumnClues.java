package io.lagwise.ingest.text;

import io.lagwise.ingest.ReadOptions;
import java.io.Serializable;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the cells of one column show: whether it holds numbers, and how it writes them. Clues merge. */
public final class ColumnClues implements Serializable {
    private static final long serialVersionUID = 1;

    /** After so many cells of a settled column, only every {@link #STRIDE}th is looked at. */
    private static final int THOROUGH = 200;

    private static final int STRIDE = 127;
    private static final int PROOF = NumberText.Shape.POINT.bit() | NumberText.Shape.COMMA.bit();
    private static final int DOUBTS =
            NumberText.Shape.POINT_OR_THOUSANDS.bit() | NumberText.Shape.COMMA_OR_THOUSANDS.bit();
    private static final Pattern WITH_UNIT = Pattern.compile("([+-]?[\\d.,]{1,30})\\h?([\\p{L}%°][^\\s.,:]{0,9})");

    /** Letters that touch a whole number may as well make an id, so there they must be a known unit. */
    private static final Pattern USUAL_UNIT = Pattern.compile(
            "[%°µ].*|[kcmdhMG]?(m|g|l|L|s|Pa|W|Wh|V|Hz|bar|J|S|N)[23²³]?(/.*)?|[mk]A|[CFK]|h|min|in|ft|cfs|mph|kph|kmh|kts?|pp[mbt]|dB[mA]?|hPa|mb|psi|lux|rpm|deg[CF]?|NTU|pH");

    private int shapes;
    private long seen;
    private long failures;
    private boolean words;
    private boolean bare;
    private String doubtful = "";
    private final TreeSet<String> units = new TreeSet<>();

    public void see(Cells cells, int cell) {
        seen++;
        boolean settled = (shapes & PROOF) != 0 || failures > THOROUGH;
        int from = cells.from(cell);
        int to = cells.to(cell);
        if (from == to || (settled && seen > THOROUGH && seen % STRIDE != 0)) {
            return;
        }
        int i = cells.bytes[from] == '-' && to - from > 1 ? from + 1 : from;
        while (i < to && cells.bytes[i] >= '0' && cells.bytes[i] <= '9') {
            i++;
        }
        if (i == to) {
            shapes |= NumberText.Shape.WHOLE.bit();
            bare = true;
        } else if (!words || cells.bytes[from] < 'A') {
            see(cells.text(cell));
        }
    }

    private void see(String text) {
        String number = text;
        NumberText.Shape shape = NumberText.shape(text);
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            shape = NumberText.Shape.WHOLE;
        }
        if (shape != NumberText.Shape.TEXT) {
            bare = true;
        } else {
            if (Gaps.isUsualWord(text)) {
                return;
            }
            Matcher withUnit = WITH_UNIT.matcher(text);
            number = withUnit.matches()
                            && isMeasure(withUnit.group(1), withUnit.group(2), text)
                            && !bare
                            && units.size() < 2
                    ? withUnit.group(1)
                    : "";
            shape = NumberText.shape(number);
            if (shape == NumberText.Shape.TEXT) {
                words = true;
                failures += shapes == 0 && Character.isDigit(text.charAt(0)) ? 1 : 0;
                return;
            }
            units.add(withUnit.group(2));
        }
        shapes |= shape.bit();
        if ((shape.bit() & DOUBTS) != 0 && (doubtful.isEmpty() || (number.contains(",") && !doubtful.contains(",")))) {
            doubtful = number;
        }
    }

    private static boolean isMeasure(String number, String unit, String cell) {
        boolean touching = number.length() + unit.length() == cell.length()
                && number.chars().allMatch(Character::isDigit);
        return touching ? !number.matches("0\\d+") && USUAL_UNIT.matcher(unit).matches() : !unit.matches(".*\\d\\d.*");
    }

    public ColumnClues merge(ColumnClues other) {
        shapes |= other.shapes;
        words |= other.words;
        bare |= other.bare;
        units.addAll(other.units);
        doubtful = doubtful.isEmpty() || other.doubtful.contains(",") ? other.doubtful : doubtful;
        return this;
    }

    public boolean holdsNumbers() {
        return bare || units.size() == 1;
    }

    /** True also for a column of nothing but gaps. */
    public boolean numeric() {
        return holdsNumbers() || (!words && units.isEmpty());
    }

    /** A cell that the column's style cannot read without a guess, if there is one. */
    public Optional<String> ambiguous(NumberStyle style) {
        return Optional.of(doubtful).filter(cell -> NumberText.isAmbiguous(NumberText.shape(cell), style.mark()));
    }

    /**
     * The style that the column's own cells prove, or else that of its file.
     *
     * @param file the merged clues of all columns
     * @param semicolons whether the file has the separator of the countries that write 1.234 for a whole number
     * @param typed whether the format has numbers of its own, which always have a point
     */
    public NumberStyle style(ColumnClues file, boolean semicolons, boolean typed, ReadOptions options) {
        NumberText.Mark mark = NumberStyle.of(options).mark();
        if (typed && mark == NumberText.Mark.COMMA && (shapes & NumberText.Shape.POINT.bit()) != 0) {
            mark = NumberText.Mark.COMMA_OR_POINT;
        }
        if (mark == NumberText.Mark.UNPROVEN) {
            int proof = (shapes & PROOF) != 0 ? shapes & PROOF : file.shapes & PROOF;
            boolean wholeOrThousands =
                    shapes == (NumberText.Shape.WHOLE.bit() | NumberText.Shape.POINT_OR_THOUSANDS.bit());
            if (proof == NumberText.Shape.POINT.bit()) {
                mark = NumberText.Mark.POINT;
            } else if (proof == NumberText.Shape.COMMA.bit()) {
                mark = NumberText.Mark.COMMA;
            } else if ((shapes & PROOF) == PROOF || (semicolons && wholeOrThousands)) {
                mark = NumberText.Mark.MIXED;
            }
        }
        return new NumberStyle(mark, !bare && units.size() == 1 ? units.first() : "");
    }
}

package io.lagwise.ingest;

import io.lagwise.ingest.files.DataFile;
import io.lagwise.ingest.layout.HeadedRows;
import io.lagwise.ingest.shape.Demand;
import io.lagwise.ingest.shape.LineCount;
import io.lagwise.ingest.shape.Load;
import io.lagwise.ingest.shape.Packer;
import io.lagwise.ingest.shape.Router;
import io.lagwise.ingest.text.Cells;
import io.lagwise.ingest.text.NumberStyle;
import io.lagwise.ingest.text.NumberText;
import io.lagwise.ingest.text.Records;
import io.lagwise.ingest.text.Shown;
import io.lagwise.ingest.time.TimePlan;
import io.lagwise.ingest.time.TimeReader;
import io.lagwise.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the rows of a stretch of a text file into a packer, and counts every line that gives no row. */
final class TextReader implements java.io.Closeable, Router.Row {
    private static final String HEADER = "a header";
    private static final Pattern SUMMARY = Pattern.compile(
            "(?i)(grand )?(totals?|sum|summe|gesamt|mean|average|mittel(wert)?|min(imum)?|max(imum)?)\\W*");

    private final TextTable table;
    private final Demand demand;
    private final ReadOptions options;
    private final Packer packer;
    private final String file;
    private final InputStream in;
    private final Records records;
    private final Cells cells;
    private final Supplier<String> line;
    private final boolean last;

    private int index = -1;
    private long nextOffset;
    private HeadedRows section;
    private TimeReader time;
    private boolean rowOrder;
    private int fewest;
    private int most;
    private Router router;
    private NumberStyle[] styles = new NumberStyle[0];
    private String station;
    private byte[] stationBytes = new byte[0];

    /** Where time is row order: the empty or broken rows since the last good one. They are gaps if another follows. */
    private long gaps;

    private long read;
    private long skipped;
    private String firstSkipped = "";

    TextReader(Stretch stretch, Storage storage, ReadOptions options) throws IOException {
        this.table = stretch.table();
        this.demand = stretch.demand();
        this.options = options;
        this.packer = new Packer(demand, table.outline().withDeclaredGaps(options), table.name(), stretch.part());
        this.file = table.name();
        this.station = demand.station();
        this.last = stretch.end() == Long.MAX_VALUE;

        this.section = table.sections().get(0);
        this.time = timeReader();
        this.router = new Router(demand, section.names(), file);
        this.nextOffset = section.offset();
        this.in = table.outline().file().text(storage, Math.max(0, stretch.start() - 1));
        this.records = table.outline().records(in, stretch.start(), stretch.end(), section.names());
        this.cells = records.cells;
        this.line = records::text;
        if (stretch.start() == 0) {
            packer.note(
                    Packer.ROWS_SKIPPED,
                    "titles, comments or units above the table",
                    table.outline().skipped(),
                    table.outline().above().stream().findFirst().orElse(""));
        }
    }

    /**
     * The lines of a file that start in {@code [start, end)}.
     *
     *
     * @param part the stretch's position in the file
     */
    record Stretch(TextTable table, Demand demand, int part, long start, long end) implements Serializable {}

    private TimeReader timeReader() {
        TimePlan plan = section.roles().time();
        NumberStyle style = plan.parts().stream()
                .filter(part -> !part.role().holdsText())
                .reduce((first, second) -> second)
                .map(part -> table.style(section.names().get(part.column())))
                .orElse(null);
        return new TimeReader(plan, table.dates(), style, options, file);
    }

    private void nextSection() {
        section = table.sections().get(++index);
        nextOffset = index + 1 < table.sections().size()
                ? table.sections().get(index + 1).offset()
                : Long.MAX_VALUE;
        time = timeReader();
        rowOrder = section.roles().time().rowOrder();
        List<String> names = section.names();
        fewest = table.fewestCells().get(index);
        // Between blanks, a last column of remarks has any number of words.
        most = table.outline().dialect().json()
                        || (table.outline().dialect().blanks()
                                && fewest < names.size()
                                && !table.numericColumns().contains(names.get(names.size() - 1)))
                ? Integer.MAX_VALUE
                : section.width();
        router = new Router(demand, names, file);
        styles = names.stream().map(table::style).toArray(NumberStyle[]::new);
    }

    /** Reads until the packer is full. False at the end of the stretch. */
    boolean fill() throws IOException {
        while (!packer.full()) {
            if (!records.next()) {
                addGaps(!last);
                return false;
            }
            while (records.offset() >= nextOffset) {
                nextSection();
            }
            if (index >= 0) {
                row();
            }
        }
        return true;
    }

    private void row() {
        int filled = cells.filled();
        if (records.broken()) {
            skip("not a whole JSON object", !records.text().strip().matches("[\\[\\]]"));
        } else if (filled == 0) {
            gaps += cells.count > 1
                            || section.width() == 1
                            || table.outline().file().kind() == DataFile.Kind.WORKBOOK
                    ? 1
                    : 0;
        } else if (table.outline().isComment(records, section)) {
            packer.count(Packer.ROWS_SKIPPED, "a comment", line);
        } else if (rowOrder ? !holdsValues() : !time.scan(cells)) {
            skipOther();
        } else if (filled > most && !endsInRemark()) {
            skip("more cells than the header has names", true);
        } else if (cells.count < fewest
                || (!records.ended() && cells.count < Math.min(section.names().size(), table.usualCells()))) {
            skip("too few cells", true);
        } else if (!findStation()) {
            skip("no station", false);
        } else {
            double at = rowOrder ? 0 : time.time();
            if (Double.isNaN(at)) {
                skip(time.fault(), false);
                return;
            }
            addGaps(true);
            String fault = router.add(packer, this, station, at, rowOrder ? Double.NaN : time.later());
            if (fault == null) {
                read++;
            } else {
                skip(fault, false);
            }
        }
    }

    @Override
    public String label(int column) {
        return cells.text(column);
    }

    @Override
    public double value(int column, int need, String owner) {
        return packer.value(need, owner, cells, column, styles[column], line);
    }

    /** Where time is row order, a row of nothing but words for gaps is a row; a header, a remark or a total is none. */
    private boolean holdsValues() {
        if (table.outline().dialect().json()) {
            return true;
        }
        if (cells.holdNumber()) {
            return cells.isEmpty(0)
                    || cells.bytes[cells.from(0)] < 'A'
                    || !(SUMMARY.matcher(cells.text(0)).matches() || section.isHeader(cells.texts()));
        }
        List<String> texts = cells.texts();
        return cells.count == section.width()
                && (cells.count == 1 || !cells.isEmpty(cells.count - 1))
                && !isHeader(texts)
                && !table.outline().above().contains(Shown.clipped(records.text()));
    }

    /** Whether the cells to spare are words, and no number has shifted into a column of words. */
    private boolean endsInRemark() {
        List<String> valueNames = section.roles().values(section.names());
        return IntStream.range(0, cells.count)
                        .filter(cell -> cell >= section.names().size()
                                || (valueNames.contains(section.names().get(cell))
                                        && !table.numericColumns()
                                                .contains(section.names().get(cell))))
                        .allMatch(cell -> NumberText.shape(cells.text(cell)) == NumberText.Shape.TEXT)
                && !table.outline().dialect().blanks();
    }

    private boolean isHeader(List<String> texts) {
        return table.sections().stream().anyMatch(any -> any.isHeader(texts));
    }

    private void skipOther() {
        boolean numbers = cells.holdNumber();
        skip(
                !numbers && isHeader(cells.texts())
                        ? HEADER
                        : numbers && !rowOrder ? "no readable time" : "text that is no row of data",
                false);
    }

    private void skip(String reason, boolean wasRow) {
        packer.count(Packer.ROWS_SKIPPED, reason, line);
        gaps += wasRow ? 1 : 0;
        if (!reason.equals(HEADER) && records.text().chars().anyMatch(Character::isDigit) && skipped++ == 0) {
            firstSkipped = reason + ", as in '" + Shown.clipped(records.text()) + "'";
        }
    }

    /** A row that is left out would shift all lags after it. With several stations, none can tell whose it was. */
    private void addGaps(boolean followed) {
        if (gaps > 0 && rowOrder && followed && section.roles().station() < 0) {

            packer.note(
                    Packer.CELLS_MISSING,
                    "an empty or broken row",
                    gaps * demand.needs().size(),
                    "");
            for (long gap = 0; gap < gaps; gap++) {
                router.addGap(packer, station);
            }
        }
        gaps = 0;
    }

    private boolean findStation() {
        int column = section.roles().station();
        if (column < 0) {
            return true;
        }
        int from = cells.from(column);
        int to = cells.to(column);
        if (from < to && !Arrays.equals(cells.bytes, from, to, stationBytes, 0, stationBytes.length)) {
            stationBytes = Arrays.copyOfRange(cells.bytes, from, to);
            station = cells.text(column);
        }
        return from < to && !station.isEmpty();
    }

    Load drain() {
        LineCount lines = new LineCount(file, read, skipped, firstSkipped);
        read = 0;
        skipped = 0;
        return packer.drain(lines);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}

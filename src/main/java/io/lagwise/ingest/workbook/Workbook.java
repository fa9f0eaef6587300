package io.lagwise.ingest.workbook;

import io.lagwise.fault.UsageException;
import io.lagwise.ingest.files.DataFile;
import io.lagwise.ingest.files.LocalFile;
import io.lagwise.ingest.text.Limits;
import io.lagwise.ingest.text.NumberText;
import io.lagwise.ingest.text.PiecedStream;
import io.lagwise.ingest.text.Shown;
import io.lagwise.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An xlsx workbook. A sheet is read as tab-separated text, so that all that holds for text holds for it. */
public final class Workbook implements java.io.Closeable {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^\\]]{3,}]|(?i)general");
    private static final int LAST_ROW = 1 << 20;

    private final LocalFile local;
    private final Path path;
    private final String name;
    private final Map<String, String> formats = new HashMap<>();
    private @Nullable ReadableWorkbook book;
    private @Nullable LocalFile retyped;

    private Workbook(LocalFile local, String name) {
        this.local = local;
        this.path = local.path();
        this.name = name;
    }

    /** Refuses a file that is past the limit. */
    public static Workbook open(DataFile file, Storage storage) throws IOException {
        if (file.size() > Limits.WORKBOOK_BYTES) {
            throw tooLarge(file.name(), "it is larger than ", Limits.WORKBOOK_BYTES);
        }
        return new Workbook(LocalFile.of(file, storage), file.name());
    }

    private static UsageException tooLarge(String name, String what, long limit) {
        return new UsageException(
                name + ": " + what + (limit >> 20) + " MB, which is the limit for a workbook. Save the sheet as CSV");
    }

    /** Refuses an archive that is no workbook, or that unpacks to more than the limits, whatever sizes it declares. */
    public void check() throws IOException {
        try (ZipFile zip = ZipFile.builder().setPath(path).get()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            if (entries.stream().noneMatch(entry -> entry.getName().matches("(?i).*workbook[^/]*\\.xml"))) {
                throw new UsageException(
                        name
                                + " is an archive within an archive, or a document that is no xlsx workbook. Unpack it, or save it as .xlsx or CSV");
            }
            if (entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum() > Limits.UNPACKED_WORKBOOK_BYTES) {
                throw tooLarge(name, "it unpacks to more than ", Limits.UNPACKED_WORKBOOK_BYTES);
            }
            byte[] buffer = new byte[1 << 16];
            for (ZipArchiveEntry entry : entries) {
                if (entry.getSize() > Limits.WORKBOOK_TEXT_BYTES
                        && !entry.getName().contains("worksheets/")) {
                    throw tooLarge(
                            name,
                            "its part " + Shown.clipped(entry.getName()) + " unpacks to more than ",
                            Limits.WORKBOOK_TEXT_BYTES);
                }
                try (InputStream in = zip.getInputStream(entry)) {
                    checkPart(in, entry, buffer);
                }
            }
        }
    }

    /** The XML parser holds a cell's text whole, so the stretch between two tags is limited as a line is. */
    private void checkPart(InputStream in, ZipArchiveEntry entry, byte[] buffer) throws IOException {
        long size = 0;
        long sinceTag = 0;
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            size += read;
            int tag = read - 1;
            while (tag >= 0 && buffer[tag] != '<') {
                tag--;
            }
            sinceTag = tag < 0 && entry.getName().endsWith(".xml") ? sinceTag + read : 0;
            if (size > entry.getSize()) {
                throw new UsageException(name + " is damaged: it unpacks to more than it declares");
            }
            if (sinceTag > Limits.LINE_BYTES) {
                throw tooLarge(name, "one of its cells unpacks to more than ", Limits.LINE_BYTES);
            }
        }
    }

    private ReadableWorkbook book() throws IOException {
        if (book == null) {
            try (ZipFile zip = ZipFile.builder().setPath(path).get()) {
                // Small writers leave out the part for styles, without which no cell has a format.
                boolean styled = Collections.list(zip.getEntries()).stream()
                        .anyMatch(entry -> entry.getName().matches("(?i).*styles[^/]*\\.xml"));
                book = new ReadableWorkbook(
                        (retyped == null ? local : retyped).path().toFile(), new ReadingOptions(styled, true));
            }
        }
        return book;
    }

    /** The names of the sheets to consider, by position: the one given, or else those that are not hidden. */
    public SortedMap<Integer, String> sheets(@Nullable String given) throws IOException {
        List<Sheet> all = book().getSheets().toList();
        List<Sheet> chosen = all.stream()
                .filter(sheet -> given == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : sheet.getName().strip().equalsIgnoreCase(given.strip()))
                .toList();
        if (given != null && chosen.isEmpty()) {
            chosen = all.stream()
                    .filter(sheet -> given.equals(String.valueOf(all.indexOf(sheet) + 1)))
                    .toList();
        }
        if (given != null && chosen.isEmpty()) {
            throw new UsageException("--sheet: " + name + " has no sheet '" + given + "'. It has: "
                    + Shown.some(all.stream().map(Sheet::getName).toList()));
        }
        SortedMap<Integer, String> names = new TreeMap<>();
        chosen.forEach(sheet -> names.put(all.indexOf(sheet), sheet.getName()));
        return names;
    }

    /** A line for each row of the sheet. Closing the stream closes the workbook. */
    public InputStream asText(int sheet) throws IOException {
        Iterator<Row> rows;
        MergedCells merged;
        try {
            SheetPart part =
                    SheetPart.of(path, book().getSheet(sheet).orElseThrow().getId());
            merged = new MergedCells(part.merged());
            if (part.isoDates()) {
                book().close();
                book = null;
                retyped = part.withDatesAsText(path);
            }
            rows = book().getSheet(sheet).orElseThrow().openStream().iterator();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
        return new PiecedStream(this) {
            private int written;

            @Override
            @Nullable
            protected String nextPiece() throws IOException {
                if (!rows.hasNext()) {
                    return null;
                }
                Row row = rows.next();
                StringBuilder line =
                        new StringBuilder("\n".repeat(Math.max(0, Math.min(row.getRowNum(), LAST_ROW) - written - 1)));
                written = Math.max(written, row.getRowNum());
                List<String> cells = new ArrayList<>();
                for (int column = 0, length = 0; column < row.getCellCount() && length <= Limits.LINE_BYTES; column++) {
                    cells.add(text(row.getCell(column)));
                    length += cells.get(column).length() + 1;
                }
                merged.fill(row.getRowNum(), cells);
                return line.append(String.join("\t", cells)).append('\n').toString();
            }
        };
    }

    private String text(@Nullable Cell cell) throws IOException {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            return "";
        }
        Object value = cell.getValue();
        if (value instanceof java.math.BigDecimal number) {
            return number(
                    number, formats.computeIfAbsent(Objects.toString(cell.getDataFormatId()), id -> format(cell)));
        }
        String text = value == null ? Objects.toString(cell.getRawValue(), "") : value.toString();
        text = text.replace('\t', ' ').replace('\n', ' ').replace('\r', ' ');
        return text.contains("\"") ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    /** A cell's format code in lower case, without its literal text. */
    private static String format(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if ((id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
            return "ymd";
        }
        if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
            return id == 47 ? "hs.0" : "hs";
        }
        return LITERALS.matcher(Objects.toString(cell.getDataFormatString(), ""))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    private String number(java.math.BigDecimal number, String format) throws IOException {
        double value = number.doubleValue();
        boolean date = format.indexOf('y') >= 0 || format.indexOf('d') >= 0;
        if ((date || format.indexOf('h') >= 0 || format.indexOf('s') >= 0) && value >= 0 && value < 2_958_466) {
            long millis = Math.round(value * 86_400_000);
            // A series that was filled down drifts off the second by a few milliseconds.
            millis = format.contains(".0") || Math.abs(Math.IEEEremainder((double) millis, 1000)) > 9
                    ? millis
                    : Math.round((double) millis / 1000) * 1000;
            LocalDateTime time = (book().isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
                    .atStartOfDay()
                    .plus(Duration.ofMillis(millis));
            return date || value > 1
                    ? time.toString()
                    : value == 1 ? "24:00" : time.toLocalTime().toString();
        }
        if (value == Math.rint(value) && Math.abs(value) < 1e18) {
            String digits = Long.toString(number.longValue());
            // An id that is shown with leading zeros keeps them.
            return value >= 0 && format.startsWith("00") && format.matches("0+")
                    ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
                    : digits;
        }
        return NumberText.unmistakable(Double.toString(value));
    }

    @Override
    public void close() throws IOException {
        if (book != null) {
            book.close();
        }
        if (retyped != null) {
            retyped.close();
        }
        local.close();
    }
}

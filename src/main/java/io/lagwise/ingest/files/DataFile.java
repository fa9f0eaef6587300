package io.lagwise.ingest.files;

import io.lagwise.fault.UsageException;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.netcdf.StationSeries;
import io.lagwise.ingest.text.Cells;
import io.lagwise.ingest.text.PiecedStream;
import io.lagwise.ingest.workbook.Workbook;
import io.lagwise.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One file, and what its first bytes tell.
 *
 * @param name the file as messages show it
 * @param encoding a charset's name, or nothing where each cell is UTF-8 or Windows-1252
 * @param sheet for a workbook, the position of the sheet to read
 * @param member for a file in a zip archive, which {@code uri} then names
 */
public record DataFile(
        java.net.URI uri,
        String name,
        long size,
        Kind kind,
        boolean gzip,
        String encoding,
        int sheet,
        @Nullable Member member)
        implements Serializable {
    private static final int FIRST_BYTES = 4096;
    private static final int BUFFER = 1 << 16;
    private static final String CLASSIC =
            "in the classic NetCDF format, and only NetCDF-4 is read. Convert it with nccopy -k nc4";
    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "\u00d0\u00cf\u0011\u00e0",
            "an old or encrypted Excel workbook. Save it as .xlsx with no password, or as CSV",
            "\u0089HDF",
            "a NetCDF file packed with gzip. Unpack it",
            "CDF\u0001",
            CLASSIC,
            "CDF\u0002",
            CLASSIC,
            "CDF\u0005",
            CLASSIC,
            "PK\u0005\u0006",
            "an empty zip archive",
            "BZh9",
            "packed with bzip2. Unpack it, or pack it with gzip",
            "\u00fd7zXZ",
            "packed with xz. Unpack it, or pack it with gzip",
            "(\u00b5/\u00fd",
            "packed with zstd. Unpack it, or pack it with gzip",
            "%PDF-",
            "a PDF document, not a table of data");

    /** The formats. */
    public enum Kind {
        TEXT,
        JSON,
        WORKBOOK,
        NETCDF,
        PARQUET,
        ORC,
        /** A folder that Delta's log makes one table. */
        DELTA;

        /** Whether it is read as the tab-separated text that is made of it. */
        public boolean converted() {
            return this == WORKBOOK || this == NETCDF;
        }

        /** Whether an engine's own reader takes it. */
        public boolean columnar() {
            return this == PARQUET || this == ORC || this == DELTA;
        }

        /** What messages call a columnar format. */
        public String columnarName() {
            return this == ORC ? "ORC" : this == DELTA ? "a Delta table" : "Parquet";
        }
    }

    /** Tells the format by content, and refuses what is no table. */
    public static DataFile identify(java.net.URI uri, String name, long size, Storage storage, ReadOptions options)
            throws IOException {
        return new DataFile(uri, name, size, Kind.TEXT, false, "", 0, null).identified(storage, options);
    }

    /** The same for a member of this archive. */
    public DataFile identify(Member inside, Storage storage, ReadOptions options) throws IOException {
        DataFile file = new DataFile(uri, name + "/" + inside.name(), inside.size(), Kind.TEXT, false, "", 0, inside)
                .identified(storage, options);
        if (file.kind.columnar()) {
            throw new UsageException(file.name + " is " + file.kind.columnarName()
                    + ", which cannot be read within an archive. Unpack it");
        }
        return file;
    }

    private DataFile as(Kind format, boolean packed, String charset) {
        return new DataFile(uri, name, size, format, packed, charset, sheet, member);
    }

    private DataFile identified(Storage storage, ReadOptions options) throws IOException {
        byte[] first = firstBytes(storage);
        boolean gzip = first.length > 2 && first[0] == 0x1f && first[1] == (byte) 0x8b;
        if (gzip) {
            first = as(Kind.TEXT, true, "").firstBytes(storage);
        }
        String start = new String(first, StandardCharsets.ISO_8859_1);
        Kind kind = start.startsWith("PK\u0003\u0004")
                ? Kind.WORKBOOK
                : start.startsWith("\u0089HDF")
                        ? Kind.NETCDF
                        : start.startsWith("PAR1") && isBinary(start)
                                ? Kind.PARQUET
                                : start.startsWith("ORC") && isBinary(start) ? Kind.ORC : Kind.TEXT;
        if (kind != Kind.TEXT && !gzip) {
            return as(kind, false, "");
        }
        OTHER_FORMATS.forEach((magic, what) -> {
            if (start.startsWith(magic)) {
                throw new UsageException(name + " is " + what);
            }
        });
        String encoding = encoding(start, options.encoding());
        String text = (encoding.isEmpty() ? start : new String(first, Charset.forName(encoding))).replace("\ufeff", "");
        if (isBinary(text)) {
            throw new UsageException(
                    name
                            + " is a binary file, not a table. The formats are delimited text, JSON Lines, xlsx, zip, NetCDF-4, Parquet and ORC; for text in a rare encoding, give --encoding");
        }
        if (Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html)").matcher(text).lookingAt()) {
            throw new UsageException(
                    name + " is an XML or HTML document, not a table. If it was downloaded, it may be an error page");
        }
        boolean json = Pattern.compile("\\s*(\\[\\s*)?\\{\\s*\"").matcher(text).lookingAt();
        return as(json ? Kind.JSON : Kind.TEXT, gzip, encoding);
    }

    private byte[] firstBytes(Storage storage) throws IOException {
        try (InputStream in = bytes(storage, 0)) {
            return in.readNBytes(FIRST_BYTES);
        }
    }

    private static String encoding(String start, String given) {
        if (start.startsWith("\u00ef\u00bb\u00bf")) {
            return "UTF-8";
        }
        if (start.startsWith("\u00ff\u00fe")) {
            return start.startsWith("\0\0", 2) ? "UTF-32LE" : "UTF-16LE";
        }
        if (start.startsWith("\u00fe\u00ff") || start.startsWith("\0\0\u00fe\u00ff")) {
            return start.charAt(0) == 0 ? "UTF-32BE" : "UTF-16BE";
        }
        int[] zeros = new int[2];
        for (int i = 0; i < start.length(); i++) {
            zeros[i % 2] += start.charAt(i) == 0 ? 1 : 0;
        }
        boolean wide = Math.max(zeros[0], zeros[1]) > start.length() / 3
                && Math.min(zeros[0], zeros[1]) <= start.length() / 50;
        return wide && (given.isEmpty() || given.equals("UTF-16"))
                ? zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE"
                : given;
    }

    /** A logger that loses power leaves runs of zero bytes after good lines; they do not make its file binary. */
    private static boolean isBinary(String text) {
        String judged = text.indexOf(0) < 0 ? text : text.replaceAll("(?<=[\\r\\n][^\\x00]{0,200})\\x00+", "");
        long controls = judged.chars()
                .filter(c -> c < ' ' && (c < '\t' || c > '\r') && c != 0x1a && c != 0x1f)
                .count();
        return controls > 1 && controls * 40 > judged.length();
    }

    public DataFile withSheet(int position) {
        return new DataFile(uri, name, size, kind, gzip, encoding, position, member);
    }

    /** Whether the text is turned into UTF-8 as a whole, because its bytes do not show separators and line ends as they are. */
    private boolean transcoded() {
        return !encoding.isEmpty() && !encoding.matches("UTF-8|US-ASCII|ISO-8859-\\d+|windows-125\\d");
    }

    /** Whether reading can start at any offset. */
    public boolean seekable() {
        return !gzip && member == null && !kind.converted() && !transcoded();
    }

    public Cells cells() {
        return new Cells(
                transcoded() || kind.converted()
                        ? StandardCharsets.UTF_8
                        : encoding.isEmpty() ? null : Charset.forName(encoding),
                name);
    }

    InputStream bytes(Storage storage, long offset) throws IOException {
        InputStream in = member == null ? storage.open(uri, offset) : member.open(storage, uri);
        try {
            return gzip
                    ? org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream.builder()
                            .setInputStream(new java.io.BufferedInputStream(in, BUFFER))
                            .setDecompressConcatenated(true)
                            .get()
                    : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** The file as lines of text, from an offset that is 0 unless it is {@link #seekable}. */
    public InputStream text(Storage storage, long offset) throws IOException {
        if (kind == Kind.WORKBOOK) {
            return Workbook.open(this, storage).asText(sheet);
        }
        if (kind == Kind.NETCDF) {
            return StationSeries.of(this, storage).asText();
        }
        InputStream in = bytes(storage, offset);
        if (!transcoded()) {
            return in;
        }
        java.io.Reader reader = new InputStreamReader(in, Charset.forName(encoding));
        char[] chars = new char[BUFFER + 1];
        return new PiecedStream(in) {
            @Override
            @Nullable
            protected String nextPiece() throws IOException {
                int read = reader.read(chars, 0, BUFFER);
                read += read > 0 && Character.isHighSurrogate(chars[read - 1])
                        ? Math.max(0, reader.read(chars, read, 1))
                        : 0;
                return read < 0 ? null : new String(chars, 0, read);
            }
        };
    }

    /** The path in which {@code --station-from-path} and {@code --columns} search. */
    public String path() {
        return member == null ? uri.getPath() : uri.getPath() + "/" + member.name();
    }
}

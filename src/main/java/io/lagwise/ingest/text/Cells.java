package io.lagwise.ingest.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of one row, as trimmed ranges of bytes. A cell past the last is empty. Reused from row to row. */
public final class Cells {
    static final Charset WINDOWS = Charset.forName("windows-1252");

    public byte[] bytes = new byte[0];
    public int count;

    private final @Nullable Charset charset;
    private final String file;
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private boolean[] escaped = new boolean[16];

    /** With no charset, a cell is UTF-8 if it is valid as that, and Windows-1252 if not. */
    public Cells(@Nullable Charset charset, String file) {
        this.charset = charset;
        this.file = file;
    }

    void start(byte[] line) {
        bytes = line;
        count = 0;
    }

    /** Adds a cell, in which quotes are doubled or follow a backslash if {@code hasEscapes}. */
    void add(int start, int end, boolean hasEscapes) {
        if (count == starts.length) {
            if (count > Limits.COLUMNS) {
                throw Limits.tooManyColumns(file);
            }
            int capacity = Math.min(count * 2, Limits.COLUMNS + 1);
            starts = Arrays.copyOf(starts, capacity);
            ends = Arrays.copyOf(ends, capacity);
            escaped = Arrays.copyOf(escaped, capacity);
        }
        int from = start;
        int to = end;
        while (from < to && isBlank(bytes[from])) {
            from++;
        }
        while (from < to && isBlank(bytes[to - 1])) {
            to--;
        }
        starts[count] = from;
        ends[count] = to;
        escaped[count++] = hasEscapes;
    }

    /** Makes these texts the cells. */
    public Cells set(List<String> texts) {
        start(String.join("", texts).getBytes(StandardCharsets.UTF_8));
        int at = 0;
        for (String text : texts) {
            int end = Math.min(
                    bytes.length, at + (isAscii(text) ? text.length() : text.getBytes(StandardCharsets.UTF_8).length));
            add(at, end, false);
            at = end;
        }
        return this;
    }

    static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }

    static boolean isBlank(byte b) {
        return (b & 0xff) <= ' ';
    }

    public int from(int cell) {
        return cell < count ? starts[cell] : 0;
    }

    public int to(int cell) {
        return cell < count ? ends[cell] : 0;
    }

    public boolean isEmpty(int cell) {
        return from(cell) == to(cell);
    }

    /** The number of cells up to the last that is not empty. */
    public int filled() {
        int filled = count;
        while (filled > 0 && starts[filled - 1] == ends[filled - 1]) {
            filled--;
        }
        return filled;
    }

    /** Whether any cell is a number. */
    public boolean holdNumber() {
        for (int cell = 0; cell < count; cell++) {
            if (!Double.isNaN(NumberText.plain(bytes, starts[cell], ends[cell], (byte) '.'))
                    || NumberText.shape(text(cell)) != NumberText.Shape.TEXT) {
                return true;
            }
        }
        return false;
    }

    public String text(int cell) {
        if (isEmpty(cell)) {
            return "";
        }
        String text = decode(bytes, starts[cell], ends[cell]);
        if (escaped[cell]) {
            text = text.replaceAll("[\"\\\\]\"", "\"");
        }
        return text.charAt(0) > 127 || text.charAt(text.length() - 1) > 127 ? stripWideBlanks(text) : text;
    }

    public List<String> texts() {
        List<String> texts = new ArrayList<>(count);
        for (int cell = 0; cell < count; cell++) {
            texts.add(text(cell));
        }
        return texts;
    }

    String decode(byte[] line, int from, int to) {
        String text = new String(line, from, to - from, charset == null ? StandardCharsets.UTF_8 : charset);
        return charset == null && text.indexOf('\ufffd') >= 0 && !isUtf8(line, from, to)
                ? new String(line, from, to - from, WINDOWS)
                : text;
    }

    public static boolean isUtf8(byte[] line, int from, int to) {
        return !StandardCharsets.UTF_8
                .newDecoder()
                .decode(java.nio.ByteBuffer.wrap(line, from, to - from), java.nio.CharBuffer.allocate(to - from), true)
                .isError();
    }

    private static String stripWideBlanks(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isWideBlank(text.charAt(from))) {
            from++;
        }
        while (from < to && isWideBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isWideBlank(char c) {
        return Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff';
    }
}

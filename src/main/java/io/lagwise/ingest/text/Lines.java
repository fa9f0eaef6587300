package io.lagwise.ingest.text;

import io.lagwise.fault.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** The lines of a stream of bytes, with any line end. The current line is a range of {@link #bytes}. */
public final class Lines {
    private static final java.lang.invoke.VarHandle WORDS =
            java.lang.invoke.MethodHandles.byteArrayViewVarHandle(long[].class, java.nio.ByteOrder.LITTLE_ENDIAN);

    /** The longest line end, CR CR LF, which a CR LF becomes when Windows translates it again. */
    private static final int LONGEST_END = 3;

    public byte[] bytes = new byte[1 << 16];
    public int from;
    public int to;

    private final InputStream in;
    private final String file;
    private long base;
    private int next;
    private int limit;
    private boolean exhausted;
    private int firstLength;
    private int firstNext;

    /** {@code offset} is the position of the stream in its file. */
    public Lines(InputStream in, long offset, String file) {
        this.in = in;
        this.base = offset;
        this.file = file;
    }

    /** The position of the current line in the file. */
    public long offset() {
        return base + from;
    }

    /** False for a last line that stops without a line end. */
    boolean ended() {
        return next > to;
    }

    public boolean advance() throws IOException {
        from = next;
        boolean found = extend();
        if (to - from > Limits.LINE_BYTES) {
            throw new UsageException(file + " has a line of more than " + (Limits.LINE_BYTES >> 20)
                    + " MB, which is the limit: is it a table with one row a line?");
        }
        firstLength = to - from;
        firstNext = next - from;
        return found;
    }

    /** Makes the following line part of the current one. */
    boolean extend() throws IOException {
        int start = next - from;
        int length = start;
        while (true) {
            length = lineEnd(from + length) - from;
            if (exhausted || from + length + LONGEST_END <= limit || length > Limits.LINE_BYTES) {
                break;
            }
            fill();
        }
        to = from + length;
        next = to + endLength(to);
        return next - from > start && length <= Limits.LINE_BYTES;
    }

    /** Undoes every {@link #extend} since the last {@link #advance}. */
    void shrink() {
        to = from + firstLength;
        next = from + firstNext;
    }

    private int lineEnd(int start) {
        int i = start;
        while (i < limit) {
            if (i + Long.BYTES <= limit) {
                // Sets the top bit of the first byte below 14, and of none before it.
                long word = (long) WORDS.get(bytes, i);
                long low = (word - 0x0e0e0e0e0e0e0e0eL) & ~word & 0x8080808080808080L;
                if (low == 0) {
                    i += Long.BYTES;
                    continue;
                }
                i += Long.numberOfTrailingZeros(low) >>> 3;
            }
            if (bytes[i] == '\n' || bytes[i] == '\r') {
                break;
            }
            i++;
        }
        return i;
    }

    private int endLength(int at) {
        if (at == limit) {
            return 0;
        }
        if (bytes[at] == '\r' && at + 1 < limit && bytes[at + 1] == '\n') {
            return 2;
        }
        return bytes[at] == '\r' && at + 2 < limit && bytes[at + 1] == '\r' && bytes[at + 2] == '\n' ? 3 : 1;
    }

    private void fill() throws IOException {
        if (from > 0) {
            System.arraycopy(bytes, from, bytes, 0, limit - from);
            base += from;
            limit -= from;
            from = 0;
        }
        if (limit == bytes.length) {
            bytes = Arrays.copyOf(bytes, bytes.length * 2);
        }
        int read = in.read(bytes, limit, bytes.length - limit);
        exhausted = read < 0;
        limit += Math.max(read, 0);
    }
}

package io.lagwise.ingest.text;

import io.lagwise.ingest.files.BulkStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Text that is made piece by piece, as a stream of UTF-8. */
public abstract class PiecedStream extends BulkStream {
    private final java.io.Closeable source;
    private byte[] piece = new byte[0];
    private int position;

    public PiecedStream(java.io.Closeable source) {
        this.source = source;
    }

    /** Null at the end. */
    protected abstract @Nullable String nextPiece() throws IOException;

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        while (position == piece.length && length > 0) {
            String next = nextPiece();
            if (next == null) {
                return -1;
            }
            piece = next.getBytes(StandardCharsets.UTF_8);
            position = 0;
        }
        int count = Math.min(length, piece.length - position);
        System.arraycopy(piece, position, target, offset, count);
        position += count;
        return count;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}

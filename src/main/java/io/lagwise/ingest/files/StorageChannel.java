package io.lagwise.ingest.files;

import io.lagwise.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** A file of any storage, read at any position, a page at a time. */
final class StorageChannel implements SeekableByteChannel {
    private static final int PAGE = 1 << 14;

    private final Storage storage;
    private final URI file;
    private final long size;
    private byte[] page = new byte[0];
    private long pageStart = -1;
    private long position;

    StorageChannel(Storage storage, URI file, long size) {
        this.storage = storage;
        this.file = file;
        this.size = size;
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        long start = position / PAGE * PAGE;
        if (position < size && start != pageStart) {
            try (InputStream in = storage.open(file, start)) {
                page = in.readNBytes(PAGE);
            }
            pageStart = start;
        }
        int left = position < size ? page.length - (int) (position - start) : 0;
        if (left <= 0) {
            return -1;
        }
        int count = Math.min(left, target.remaining());
        target.put(page, page.length - left, count);
        position += count;
        return count;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long next) throws IOException {
        if (next < 0) {
            throw new java.io.EOFException();
        }
        position = next;
        return this;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public int write(ByteBuffer source) {
        throw new java.nio.channels.NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long length) {
        throw new java.nio.channels.NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void close() {
        // No stream stays open between reads.
    }
}

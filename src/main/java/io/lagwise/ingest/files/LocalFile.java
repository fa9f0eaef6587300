package io.lagwise.ingest.files;

import io.lagwise.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file on this machine, for a library that reads at any position: the file itself, or a copy that closing deletes. */
public record LocalFile(Path path, boolean temporary) implements Closeable {
    /** Copies a file that is remote or in an archive. */
    public static LocalFile of(DataFile file, Storage storage) throws IOException {
        if ("file".equals(file.uri().getScheme()) && file.member() == null) {
            return new LocalFile(Path.of(file.path()), false);
        }
        LocalFile copy = new LocalFile(Files.createTempFile("lagwise", ".data"), true);
        try (InputStream in = file.bytes(storage, 0);
                OutputStream out = Files.newOutputStream(copy.path)) {
            in.transferTo(out);
        } catch (IOException e) {
            copy.close();
            throw e;
        }
        return copy;
    }

    @Override
    public void close() throws IOException {
        if (temporary) {
            Files.deleteIfExists(path);
        }
    }
}

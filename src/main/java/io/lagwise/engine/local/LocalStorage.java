package io.lagwise.engine.local;

import io.lagwise.storage.Entry;
import io.lagwise.storage.Places;
import io.lagwise.storage.Storage;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** This machine's own files. */
public final class LocalStorage implements Storage {
    private static final long serialVersionUID = 1;
    private static final URI ROOT = URI.create("file:/");
    private static final Pattern FILE_URI = Pattern.compile("^file:(//(?=/)|(?=/)(?!//))");

    static void requireLocal(String location) {
        if (Places.hasScheme(location) && !FILE_URI.matcher(location).find()) {
            throw LocalEngine.cannot("reach " + location.substring(0, location.indexOf(':')) + ":// locations");
        }
    }

    @Override
    public URI resolve(String location) {
        requireLocal(location);
        return Places.withPath(
                ROOT,
                Path.of(FILE_URI.matcher(location).replaceFirst(""))
                        .toAbsolutePath()
                        .normalize()
                        .toString());
    }

    private static File file(URI place) {
        return new File(place.getPath());
    }

    @Override
    public Optional<Entry> status(URI place) throws IOException {
        try {
            BasicFileAttributes facts = Files.readAttributes(file(place).toPath(), BasicFileAttributes.class);
            return Optional.of(new Entry(
                    place,
                    facts.isDirectory(),
                    facts.size(),
                    facts.lastModifiedTime().toMillis()));
        } catch (java.nio.file.AccessDeniedException e) {
            throw new IOException(place.getPath() + " (Permission denied)");
        } catch (java.nio.file.FileSystemException e) {
            // Also for a path that leads through a file, and for a link that leads nowhere.
            return Optional.empty();
        }
    }

    @Override
    public List<Entry> list(URI folder) throws IOException {
        String[] names = file(folder).list();
        if (names == null) {
            if (file(folder).isDirectory() && !file(folder).canRead()) {
                throw new IOException(folder.getPath() + " (Permission denied)");
            }
            return List.of();
        }
        Arrays.sort(names);
        List<Entry> entries = new ArrayList<>();
        for (String name : names) {
            status(Places.child(folder, name)).ifPresent(entries::add);
        }
        return entries;
    }

    @Override
    public InputStream open(URI file, long offset) throws IOException {
        FileInputStream in = new FileInputStream(file(file));
        try {
            if (offset > 0) {
                in.getChannel().position(offset);
            }
            return in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private static void makeParent(URI place) throws IOException {
        File parent = file(Places.parent(place));
        if (!parent.mkdirs() && !parent.isDirectory()) {
            throw new IOException("cannot make the folder " + parent);
        }
    }

    @Override
    public void write(URI file, Content content) throws IOException {
        makeParent(file);
        try (FileOutputStream out = new FileOutputStream(file(file))) {
            OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
            content.writeTo(buffered);
            buffered.flush();
            if (out.getChannel().position() > 0) {
                out.getFD().sync();
            }
        } catch (IOException e) {
            throw new IOException("cannot write " + file.getPath() + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void rename(URI from, URI to) throws IOException {
        makeParent(to);
        Files.move(file(from).toPath(), file(to).toPath(), StandardCopyOption.ATOMIC_MOVE);
    }

    /** A link is removed, and not followed. */
    @Override
    public void delete(URI place, boolean recursive) throws IOException {
        Path path = file(place).toPath();
        if (recursive && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            for (String name : Objects.requireNonNullElse(file(place).list(), new String[0])) {
                delete(Places.child(place, name), true);
            }
        }
        Files.deleteIfExists(path);
    }

    @Override
    public Runnable onShutdown(Runnable action) {
        Thread hook = new Thread(action, "lagwise-shutdown");
        Runtime.getRuntime().addShutdownHook(hook);
        return () -> {
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException e) {
                // The JVM is ending, and the hook runs.
                return;
            }
        };
    }
}

package io.lagwise.output;

import io.lagwise.fault.UsageException;
import io.lagwise.storage.Entry;
import io.lagwise.storage.Places;
import io.lagwise.storage.Storage;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The folder that a run writes into, which it has to itself from {@link #open} to {@link #close}. What is written
 * stays out of sight until {@link #publish}; closing before that leaves the folder as it was.
 */
public final class ResultFolder implements AutoCloseable {
    /** Where the tables of a failed run go when the folder holds good results. The next run removes it. */
    public static final String FAILED = FolderLock.PREFIX + "failed";

    private static final Pattern WORKING = Pattern.compile(FolderLock.PREFIX + "[0-9a-f]+-\\d+-[0-9a-f]+");

    private final Store store;
    private final boolean created;
    private final FolderLock lock;
    private final Swap swap;
    private final List<String> written = new ArrayList<>();
    private final NavigableSet<String> inputs = new TreeSet<>();
    private final Runnable cancelHook;
    private boolean closed;

    private ResultFolder(Store store, boolean created, FolderLock lock) {
        this.store = store;
        this.created = created;
        this.lock = lock;
        this.swap = new Swap(store, lock.id());
        this.cancelHook = store.storage().onShutdown(this::release);
    }

    /**
     * Takes the folder, and clears or undoes what a killed run left in it.
     *
     * @param notices gets a line if there is a wait
     */
    public static ResultFolder open(String location, Storage storage, Consumer<String> notices) throws IOException {
        ResultFolder folder = take(location, storage, notices);
        try {
            for (Entry entry : folder.store.list()) {
                if (WORKING.matcher(entry.name()).matches()) {
                    new Swap(folder.store, entry.name()).settle();
                }
            }
        } catch (IOException | RuntimeException e) {
            folder.close();
            throw e;
        }
        return folder;
    }

    private static ResultFolder take(String location, Storage storage, Consumer<String> notices) {
        if (location.isBlank()) {
            throw new UsageException("--out is empty. Name a folder");
        }
        try {
            Store store = new Store(storage, storage.resolve(location));
            Optional<Entry> present = storage.status(store.folder());
            if (present.isPresent() && !present.get().folder()) {
                throw new UsageException("--out: " + location + " is a file. Name a folder");
            }
            return new ResultFolder(store, present.isEmpty(), FolderLock.acquire(store, notices));
        } catch (UsageException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new UsageException("--out: cannot write to " + location + ": "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
    }

    /** Names files, folders or globs that the run reads. They are neither replaced nor removed. */
    public void protect(Collection<String> locations) throws IOException {
        for (String location : locations) {
            inputs.addAll(store.identities(location));
        }
    }

    private boolean isInput(String name) throws IOException {
        String entry = store.identity(store.path(name));
        return inputs.contains(entry)
                || !inputs.subSet(entry + "/", entry + "0").isEmpty();
    }

    /** Refuses, before the work is done, if files of these names could not be published. */
    public void expect(Collection<String> names) throws IOException {
        requireRoom(names, EarlierRun.in(store));
    }

    private void requireRoom(Collection<String> names, EarlierRun earlier) throws IOException {
        for (String name : Stream.concat(names.stream(), Stream.of(Manifest.FILE, Swap.SUCCESS))
                .toList()) {
            if (store.has(name) && isInput(name)) {
                throw new UsageException("--out: " + Places.text(store.path(name))
                        + " is an input of this run, and a result would replace it. Choose another folder");
            }
            if (store.has(name) && !earlier.files().contains(name)) {
                throw EarlierRun.foreign(store.path(name));
            }
            URI parent = Places.parent(store.path(name));
            if (store.storage().status(parent).filter(entry -> !entry.folder()).isPresent()) {
                throw EarlierRun.foreign(parent);
            }
        }
    }

    /** Writes a table under a name such as {@code irf.csv} or {@code response/irf.parquet}. */
    public void write(String name, Writing writing) throws IOException {
        lock.confirm();
        writing.writeAt(swap.staging().path(name));
        written.add(name);
    }

    /** Writes a small file. */
    public void write(String name, String text) throws IOException {
        swap.staging().write(name, text);
        written.add(name);
    }

    /**
     * Replaces the earlier run's files by those written, then adds {@code run.json}, and last {@code _SUCCESS}.
     *
     * @param succeeded if not, there is no {@code _SUCCESS}, and good earlier results stay in place
     * @return whether the files are in the folder itself, and not in {@link #FAILED}
     */
    public synchronized boolean publish(Manifest manifest, boolean succeeded) throws IOException {
        lock.confirm();
        EarlierRun earlier = EarlierRun.in(store);
        requireRoom(written, earlier);
        store.delete(FAILED);
        if (!succeeded && earlier.succeeded()) {
            write(Manifest.FILE, manifest.put("files", List.copyOf(written)).toJson());
            store.storage().rename(swap.staging().folder(), store.path(FAILED));
            return false;
        }
        List<String> kept = kept(earlier);
        List<String> replaced =
                earlier.files().stream().filter(name -> !kept.contains(name)).toList();
        manifest.put("files", Stream.concat(kept.stream(), written.stream()).toList());
        write(Manifest.FILE, manifest.toJson());
        if (succeeded) {
            write(Swap.SUCCESS, "");
        }
        swap.publish(replaced, written, lock);
        swap.deleteEmptyFolders(replaced);
        return true;
    }

    /** The earlier tables that this run reads. Simulated data keeps its truth. */
    private List<String> kept(EarlierRun earlier) throws IOException {
        List<String> kept = new ArrayList<>();
        for (String name : earlier.files()) {
            boolean truth = name.startsWith("truth.") && kept.contains(name.replace("truth.", "data."));
            if (truth || isInput(name)) {
                kept.add(name);
            }
        }
        return kept;
    }

    @Override
    public void close() {
        release();
        cancelHook.run();
    }

    /** Waits for a swap that is under way, so that a polite signal never cuts one short. */
    private synchronized void release() {
        if (closed) {
            return;
        }
        closed = true;
        try {
            try (lock) {
                lock.confirm();
                swap.settle();
            }
            if (created) {
                store.deleteIfEmpty();
            }
        } catch (IOException e) {
            // What could not be cleared or undone now is left for the next run, as after a kill.
            return;
        }
    }

    /** Writes a file or a folder at the place that it is given. */
    public interface Writing {
        void writeAt(URI place) throws IOException;
    }
}

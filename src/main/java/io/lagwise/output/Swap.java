package io.lagwise.output;

import io.lagwise.storage.Entry;
import io.lagwise.storage.Places;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Puts a run's files in the place of the earlier run's, such that a swap that was cut short at any point can be undone,
 * by this process or a later one. Its state is in the run's working folder:
 *
 * <ul>
 *   <li>{@code new/} holds the files to publish, and {@code old/} the earlier ones once they are moved out;
 *   <li>{@code undo} exists from the first move until the swap is settled;
 *   <li>{@code arriving} lists the new files, and exists while some of them may be in the result folder.
 * </ul>
 */
final class Swap {
    static final String SUCCESS = "_SUCCESS";

    private static final String UNDO = "undo";
    private static final String ARRIVING = "arriving";

    private final Store target;
    private final Store work;
    private final Store old;

    Swap(Store target, String workName) {
        this.target = target;
        this.work = target.child(workName);
        this.old = work.child("old");
    }

    /** Where the new files are written. */
    Store staging() {
        return work.child("new");
    }

    /**
     * Moves the earlier files out, the last first, and then the new ones in, in order. Both lists end with
     * {@code run.json} and {@code _SUCCESS}, so that those are never beside half a result.
     */
    void publish(List<String> earlier, List<String> fresh, FolderLock lock) throws IOException {
        // All writing comes first: the rest are renames, which succeed on a full disk.
        work.write(ARRIVING + ".next", String.join("\n", fresh));
        work.write(UNDO, "");
        for (int i = earlier.size() - 1; i >= 0; i--) {
            lock.confirm();
            target.move(earlier.get(i), old);
        }
        work.storage().rename(work.path(ARRIVING + ".next"), work.path(ARRIVING));
        for (String name : fresh) {
            lock.confirm();
            staging().move(name, target);
        }
    }

    /** Restores the earlier files unless the last new one has arrived, and removes the working folder. It can be repeated. */
    void settle() throws IOException {
        if (work.has(UNDO)) {
            List<String> fresh = work.has(ARRIVING) ? arriving() : List.of();
            boolean complete = !fresh.isEmpty() && target.has(fresh.get(fresh.size() - 1));
            if (!complete) {
                withdraw(fresh);
                restore();
            }
            work.delete(UNDO);
        }
        target.delete(Places.name(work.folder()));
    }

    private List<String> arriving() throws IOException {
        return new String(work.read(ARRIVING), StandardCharsets.UTF_8)
                .lines()
                .filter(EarlierRun::insideFolder)
                .toList();
    }

    private void withdraw(List<String> fresh) throws IOException {
        for (int i = fresh.size() - 1; i >= 0; i--) {
            target.delete(fresh.get(i));
        }
        deleteEmptyFolders(fresh);
        work.delete(ARRIVING);
    }

    /** Deletes the folders of a job's analyses that these files have left empty. */
    void deleteEmptyFolders(List<String> gone) throws IOException {
        for (String name : gone) {
            if (name.endsWith("/" + Manifest.FILE)) {
                target.child(name.substring(0, name.indexOf('/'))).deleteIfEmpty();
            }
        }
    }

    private void restore() throws IOException {
        List<String> last = List.of(Manifest.FILE, SUCCESS);
        List<Entry> entries = new ArrayList<>(old.list());
        entries.sort(Comparator.comparingInt(entry -> last.indexOf(entry.name())));
        for (Entry entry : entries) {
            restore(entry, target.path(entry.name()));
        }
    }

    /** Merges, since an analysis's folder stays in place, and a store that renames by copying may have stopped halfway. */
    private void restore(Entry entry, URI place) throws IOException {
        if (target.storage().status(place).isEmpty()) {
            target.storage().rename(entry.uri(), place);
        } else if (entry.folder()) {
            for (Entry child : target.storage().list(entry.uri())) {
                restore(child, Places.child(place, child.name()));
            }
        }
    }
}

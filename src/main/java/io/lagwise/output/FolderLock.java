package io.lagwise.output;

import io.lagwise.fault.UsageException;
import io.lagwise.storage.Entry;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives one run at a time a folder. A run writes a claim with a name of its own and then lists the folder: it has won
 * if there is no other claim. That needs no atomic operation, only that a listing shows what was written before it.
 *
 * <p>The holder renews its claim every few seconds. A claim is void once it is older than the lease, or at once if it
 * names a process of this machine that is gone.
 */
final class FolderLock implements AutoCloseable {
    /** How the names of all working files start. Spark and Hadoop do not read names with a leading underscore. */
    static final String PREFIX = "_lagwise-";

    static final Duration LEASE = Duration.ofMinutes(2);

    private static final long RENEWAL_MILLIS = 3000;
    private static final Pattern CLAIM = Pattern.compile(PREFIX + "([0-9a-f]+)-(\\d{1,18})-[0-9a-f]+\\.lock");
    private static final String MACHINE = machine();

    private final Store store;
    private final String id;
    private final ScheduledExecutorService renewer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "lagwise-lock");
        thread.setDaemon(true);
        return thread;
    });
    private boolean closed;

    private FolderLock(Store store, String id) {
        this.store = store;
        this.id = id;
        renewer.scheduleWithFixedDelay(this::renew, RENEWAL_MILLIS, RENEWAL_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Refuses if another run renews its claim, and waits while it is unclear whether that run is alive. */
    static FolderLock acquire(Store store, Consumer<String> notices) throws IOException {
        Map<String, Long> firstSeen = new HashMap<>();
        for (int attempt = 0; ; attempt++) {
            String id = PREFIX + MACHINE + "-" + ProcessHandle.current().pid() + "-"
                    + UUID.randomUUID().toString().substring(0, 8);
            List<Entry> rivals = claim(store, id + ".lock");
            if (rivals.isEmpty()) {
                return new FolderLock(store, id);
            }
            store.delete(id + ".lock");
            for (Entry rival : rivals) {
                long renewed = rival.modified();
                if (renewed - firstSeen.computeIfAbsent(rival.name(), name -> renewed) > 1000) {
                    throw new UsageException("--out: another run is writing to " + store
                            + ". Wait for it to end, or choose another folder");
                }
            }
            if (attempt == 20) {
                notices.accept("An earlier run left its claim on " + store + ". Waiting up to " + LEASE.toSeconds()
                        + " seconds for it to lapse.");
            }
            LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(200, 800) * 1_000_000);
        }
    }

    /** Writes a claim, deletes those that are void, and gives the others. Ages go by the store's own clock. */
    private static List<Entry> claim(Store store, String own) throws IOException {
        store.write(own, "");
        long now = store.storage()
                .status(store.path(own))
                .orElseThrow(() -> new IOException("its claim has vanished"))
                .modified();
        List<Entry> rivals = new ArrayList<>();
        for (Entry entry : store.list()) {
            Matcher claim = CLAIM.matcher(entry.name());
            if (!claim.matches() || claim.group().equals(own)) {
                continue;
            }
            boolean gone = claim.group(1).equals(MACHINE)
                    && ProcessHandle.of(Long.parseLong(claim.group(2))).isEmpty();
            if (gone || Math.abs(now - entry.modified()) > LEASE.toMillis()) {
                store.delete(claim.group());
            } else {
                rivals.add(entry);
            }
        }
        return rivals;
    }

    /** Names the space in which process ids mean the same: a host since its boot, or a container on it. */
    private static String machine() {
        String identity;
        try {
            Path boot = Path.of("/proc/sys/kernel/random/boot_id");
            identity = Files.exists(boot)
                    ? Files.readString(boot) + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"))
                    : InetAddress.getLocalHost().getHostName();
        } catch (IOException e) {
            identity = UUID.randomUUID().toString();
        }
        return UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(24);
    }

    /** A name that no other run uses. */
    String id() {
        return id;
    }

    /** Throws if this run stood still for so long that another took the folder. */
    synchronized void confirm() throws IOException {
        if (!store.has(id + ".lock")) {
            throw new IOException("this run has lost its claim on " + store + ", and leaves it alone");
        }
    }

    private synchronized void renew() {
        try {
            if (!closed && store.has(id + ".lock")) {
                store.write(id + ".lock", "");
            }
        } catch (IOException | RuntimeException e) {
            // The next renewal may succeed. If none does, the claim lapses, and confirm() notices a successor.
            return;
        }
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        renewer.shutdown();
        store.delete(id + ".lock");
    }
}

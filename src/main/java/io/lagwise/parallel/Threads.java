package io.lagwise.parallel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Work on many items, in this JVM's threads. */
public final class Threads {
    private static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "lagwise-worker");
        thread.setDaemon(true);
        return thread;
    });

    /** Work that starts more work does that itself, since the other threads are busy. */
    private static final ThreadLocal<Boolean> WORKING = ThreadLocal.withInitial(() -> false);

    private Threads() {}

    public static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    /** The results in the order of the items. Of several failures, the first in that order is thrown. */
    public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> work) {
        if (items.size() < 2 || threads < 2 || WORKING.get()) {
            return items.stream().map(work).toList();
        }
        List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
        AtomicInteger next = new AtomicInteger();
        SortedMap<Integer, Throwable> failures = Collections.synchronizedSortedMap(new TreeMap<>());
        Runnable worker = () -> {
            WORKING.set(true);
            for (int item = next.getAndIncrement(); item < items.size(); item = next.getAndIncrement()) {
                try {
                    results.set(item, work.apply(items.get(item)));
                } catch (RuntimeException | Error e) {
                    next.set(items.size());
                    failures.put(item, e);
                }
            }
            WORKING.set(false);
        };
        List<CompletableFuture<Void>> helpers = IntStream.range(1, Math.min(threads, items.size()))
                .mapToObj(helper -> CompletableFuture.runAsync(worker, POOL))
                .toList();
        worker.run();
        helpers.forEach(CompletableFuture::join);
        for (Throwable failure : failures.values()) {
            if (failure instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw (Error) failure;
        }
        return results;
    }
}

package io.lagwise.ingest;

import java.util.List;
import java.util.function.Function;

/** Work on many files, in the driver's threads. */
final class InParallel {
    private InParallel() {}

    /** The results in the order of the items. Of several failures, the first in that order is thrown. */
    static <T, R> List<R> map(List<T> items, Function<T, R> work) {
        if (items.size() < 2) {
            return items.stream().map(work).toList();
        }
        // More threads than cores, since remote files keep them waiting.
        java.util.concurrent.ExecutorService threads = java.util.concurrent.Executors.newFixedThreadPool(
                Math.min(items.size(), Math.min(32, 2 * Runtime.getRuntime().availableProcessors())));
        try {
            return items.stream()
                    .map(item -> java.util.concurrent.CompletableFuture.supplyAsync(() -> work.apply(item), threads))
                    .toList()
                    .stream()
                    .map(java.util.concurrent.CompletableFuture::join)
                    .toList();
        } catch (java.util.concurrent.CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            threads.shutdownNow();
        }
    }
}

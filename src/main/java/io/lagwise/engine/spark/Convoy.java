package io.lagwise.engine.spark;

import io.lagwise.parallel.Partitioned;
import io.lagwise.run.StationRun;
import io.lagwise.series.Fn;
import io.lagwise.series.Merge;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Runs the estimators of several stations so that their passes share Spark jobs.
 *
 * <p>Each has a thread, but only one runs at a time: up to its next pass, where it waits. When all wait, one job makes
 * their passes. So nothing else need be safe for threads, and the driver solves one system at a time.
 */
final class Convoy {
    private Convoy() {}

    /** Returns when all have ended, and throws what any of them throws. */
    static void run(List<Consumer<Seat>> stations) {
        if (stations.size() == 1) {
            stations.get(0).accept(new Seat().leave());
            return;
        }
        // New threads inherit the caller's Spark properties, such as the job group by which a run is cancelled.
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<Seat> seats = new ArrayList<>();
            for (Consumer<Seat> station : stations) {
                Seat seat = new Seat();
                seats.add(seat);
                threads.execute(() -> seat.occupy(station));
            }
            while (true) {
                seats.forEach(Seat::resume);
                seats.removeIf(seat -> seat.pass == null);
                if (seats.isEmpty()) {
                    return;
                }
                serve(seats);
            }
        } finally {
            threads.shutdownNow();
        }
    }

    /** If the job fails by a station's fault, each is left to make its own pass, which shows whose it was. */
    private static void serve(List<Seat> seats) {
        List<Pass> passes =
                seats.stream().map(seat -> Objects.requireNonNull(seat.pass)).toList();
        List<Merge<Serializable>> merges =
                new ArrayList<>(passes.stream().map(Pass::merge).toList());
        Partitioned<Tuple2<Integer, Serializable>> parts = Partitioned.union(IntStream.range(0, passes.size())
                .mapToObj(seat -> passes.get(seat).parts().map(part -> new Tuple2<>(seat, part)))
                .toList());
        try {
            Map<Integer, Serializable> totals = OnSpark.aggregateByKey(OnSpark.rddOf(parts), merges::get);
            totals.forEach((seat, total) -> seats.get(seat).total = total);
        } catch (Exception e) { // Spark throws its checked exception undeclared.
            if (StationRun.faultIn(e).isEmpty()) {
                throw e;
            }
        }
    }

    private static void await(Semaphore turn) {
        try {
            turn.acquire();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the run was interrupted");
        }
    }

    private record Pass(Partitioned<Serializable> parts, Merge<Serializable> merge) {}

    /** One station's place. The semaphores pass the turn, and with it the fields, between its thread and the caller's. */
    static final class Seat {
        private final Semaphore ownTurn = new Semaphore(0);
        private final Semaphore callersTurn = new Semaphore(0);
        private boolean alone;
        private @Nullable Pass pass;
        private @Nullable Serializable total;
        private @Nullable Throwable failure;

        /** From now on the station keeps its turn until it ends, and its passes are jobs of its own. */
        Seat leave() {
            alone = true;
            return this;
        }

        /** Merges the function's results for elements, of which there must be some. */
        @SuppressWarnings("unchecked") // All that comes back under this seat's key is an R.
        <E, R extends Serializable> R aggregate(JavaRDD<E> elements, Fn<E, R> function, Merge<R> merge) {
            if (!alone) {
                pass = new Pass(new OnSpark<>(elements).map(function::apply), (Merge<Serializable>) merge);
                callersTurn.release();
                await(ownTurn);
                pass = null;
            }
            R shared = (R) total;
            total = null;
            return shared != null ? shared : OnSpark.aggregate(elements, function, merge);
        }

        private void occupy(Consumer<Seat> station) {
            try {
                await(ownTurn);
                station.accept(this);
            } catch (Throwable e) {
                failure = e;
            } finally {
                callersTurn.release();
            }
        }

        private void resume() {
            ownTurn.release();
            await(callersTurn);
            if (failure != null) {
                Seat.<RuntimeException>rethrow(failure);
            }
        }

        /** Spark's checked exception must reach the caller as it would without the thread. */
        @SuppressWarnings("unchecked")
        private static <E extends Throwable> void rethrow(Throwable failure) throws E {
            throw (E) failure;
        }
    }
}

package io.lagwise.parallel;

import io.lagwise.series.Fn;
import io.lagwise.series.Merge;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * Elements in numbered partitions: lists in this JVM, or an RDD. Functions are applied when a result is asked for,
 * to each partition in a task of its own.
 */
public interface Partitioned<T> {
    int partitions();

    /** An iterator that is {@link AutoCloseable} is closed when its task ends. */
    <R> Partitioned<R> mapPartitions(Task<T, R> task);

    /** Moves each element to the partition, from 0 to below {@code count}, that the function names. */
    Partitioned<T> repartition(int count, Fn<T, Integer> target);

    /** These partitions, and then the other's. */
    Partitioned<T> union(Partitioned<T> other);

    /** The same elements, computed once. */
    Partitioned<T> cache();

    /** Frees what {@link #cache} holds. The elements stay usable. */
    void release();

    /** Brings the elements of partitions {@code [from, to)} to the caller, in order. */
    List<T> collect(int from, int to);

    /** Merges the function's results; empty if there are no elements. */
    <R extends Serializable> Optional<R> reduce(Fn<T, R> function, Merge<R> merge);

    default List<T> collect() {
        return collect(0, partitions());
    }

    default <R> Partitioned<R> map(Fn<T, R> function) {
        return flatMap(element -> List.of(function.apply(element)).iterator());
    }

    default Partitioned<T> filter(Fn<T, Boolean> kept) {
        return flatMap(element -> (kept.apply(element) ? List.of(element) : List.<T>of()).iterator());
    }

    default <R> Partitioned<R> flatMap(Fn<T, Iterator<R>> function) {
        return mapPartitions((index, elements) -> new Flattened<>(elements, function));
    }

    /** One or more collections in order, joined by halves so that many make no deep chain. */
    static <T> Partitioned<T> union(List<Partitioned<T>> parts) {
        int half = parts.size() / 2;
        return half == 0 ? parts.get(0) : union(parts.subList(0, half)).union(union(parts.subList(half, parts.size())));
    }

    /** One task's share of {@link #reduce(Fn, Merge)}. */
    static <T, R> Optional<R> reduce(Iterator<T> elements, Fn<T, R> function, Merge<R> merge) {
        R total = null;
        while (elements.hasNext()) {
            R next = function.apply(elements.next());
            total = total == null ? next : merge.apply(total, next);
        }
        return Optional.ofNullable(total);
    }

    /** Closes an iterator at the end of its task. */
    static void close(AutoCloseable iterator) {
        try {
            iterator.close();
        } catch (Exception e) {
            throw e instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        }
    }

    /** The work on one partition. */
    @FunctionalInterface
    interface Task<T, R> extends Serializable {
        Iterator<R> run(int partition, Iterator<T> elements);
    }
}

package io.lagwise.engine.local;

import io.lagwise.parallel.Partitioned;
import io.lagwise.parallel.Threads;
import io.lagwise.series.Fn;
import io.lagwise.series.Merge;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Partitions that this JVM's threads compute. {@link #cache} and {@link #repartition} do their work at once. */
final class InThreads<T> implements Partitioned<T> {
    /** Each opens its partition, and adds what must be closed afterwards to the list. */
    private final List<Function<List<AutoCloseable>, Iterator<T>>> parts;

    private InThreads(List<Function<List<AutoCloseable>, Iterator<T>>> parts) {
        this.parts = parts;
    }

    static <T> InThreads<T> of(List<List<T>> lists) {
        return new InThreads<>(lists.stream()
                .<Function<List<AutoCloseable>, Iterator<T>>>map(list -> open -> list.iterator())
                .toList());
    }

    @Override
    public int partitions() {
        return parts.size();
    }

    @Override
    public <R> Partitioned<R> mapPartitions(Task<T, R> task) {
        return new InThreads<>(IntStream.range(0, parts.size())
                .<Function<List<AutoCloseable>, Iterator<R>>>mapToObj(part -> open -> {
                    Iterator<R> results = task.run(part, parts.get(part).apply(open));
                    if (results instanceof AutoCloseable closeable) {
                        open.add(closeable);
                    }
                    return results;
                })
                .toList());
    }

    private <R> List<R> run(int from, int to, Function<Iterator<T>, R> work) {
        return Threads.map(parts.subList(from, to), Threads.cores(), part -> {
            List<AutoCloseable> open = new ArrayList<>();
            try {
                return work.apply(part.apply(open));
            } finally {
                open.forEach(Partitioned::close);
            }
        });
    }

    private List<List<T>> lists(int from, int to) {
        return run(from, to, elements -> {
            List<T> list = new ArrayList<>();
            elements.forEachRemaining(list::add);
            return list;
        });
    }

    @Override
    public Partitioned<T> repartition(int count, Fn<T, Integer> target) {
        List<List<T>> moved =
                Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
        collect().forEach(element -> moved.get(target.apply(element)).add(element));
        return of(moved);
    }

    @Override
    public Partitioned<T> union(Partitioned<T> other) {
        return new InThreads<>(Stream.concat(parts.stream(), ((InThreads<T>) other).parts.stream())
                .toList());
    }

    @Override
    public Partitioned<T> cache() {
        return of(lists(0, parts.size()));
    }

    @Override
    public void release() {
        // The lists go when nothing refers to them.
    }

    @Override
    public List<T> collect(int from, int to) {
        return lists(from, to).stream().flatMap(List::stream).toList();
    }

    @Override
    public <R extends Serializable> Optional<R> reduce(Fn<T, R> function, Merge<R> merge) {
        return run(0, parts.size(), elements -> Partitioned.reduce(elements, function, merge)).stream()
                .flatMap(Optional::stream)
                .reduce(merge::apply);
    }
}

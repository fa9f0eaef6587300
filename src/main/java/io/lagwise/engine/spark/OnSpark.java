package io.lagwise.engine.spark;

import io.lagwise.fault.StationException;
import io.lagwise.parallel.JavaSerialized;
import io.lagwise.parallel.Partitioned;
import io.lagwise.series.Fn;
import io.lagwise.series.Merge;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Partitions that are an RDD's. Elements travel in Java's serial form.
 *
 * @param stored what holds the cache, if there is one
 */
record OnSpark<T>(JavaRDD<T> rdd, JavaRDD<?> stored) implements Partitioned<T> {
    OnSpark(JavaRDD<T> rdd) {
        this(rdd, rdd);
    }

    /** The RDD behind partitions that Spark's scheduler made. */
    static <T> JavaRDD<T> rddOf(Partitioned<T> partitioned) {
        return ((OnSpark<T>) partitioned).rdd;
    }

    @Override
    public int partitions() {
        return rdd.getNumPartitions();
    }

    @Override
    public <R> Partitioned<R> mapPartitions(Task<T, R> task) {
        return new OnSpark<>(rdd.mapPartitionsWithIndex(
                (partition, elements) -> {
                    Iterator<R> results = task.run(partition, elements);
                    if (results instanceof AutoCloseable closeable) {
                        TaskContext.get().addTaskCompletionListener((TaskCompletionListener)
                                ended -> Partitioned.close(closeable));
                    }
                    return results;
                },
                false));
    }

    @Override
    public Partitioned<T> repartition(int count, Fn<T, Integer> target) {
        return new OnSpark<>(rdd.keyBy(target::apply)
                .mapValues(Sealed::new)
                .partitionBy(new HashPartitioner(count))
                .values()
                .map(Sealed::value));
    }

    @Override
    public Partitioned<T> union(Partitioned<T> other) {
        return new OnSpark<>(rdd.union(rddOf(other)));
    }

    @Override
    public Partitioned<T> cache() {
        JavaRDD<Sealed<T>> kept = rdd.map(Sealed::new).persist(StorageLevel.MEMORY_AND_DISK());
        return new OnSpark<>(kept.map(Sealed::value), kept);
    }

    @Override
    public void release() {
        stored.unpersist(false);
    }

    @Override
    public List<T> collect(int from, int to) {
        JavaRDD<JavaSerialized<ArrayList<T>>> packed = rdd.mapPartitions(elements -> {
            ArrayList<T> list = new ArrayList<>();
            elements.forEachRemaining(list::add);
            return List.of(new JavaSerialized<>(list)).iterator();
        });
        return Stream.of(packed.collectPartitions(IntStream.range(from, to).toArray()))
                .flatMap(part -> part.get(0).open().stream())
                .toList();
    }

    /** Merges in a tree. */
    @Override
    public <R extends Serializable> Optional<R> reduce(Fn<T, R> function, Merge<R> merge) {
        JavaRDD<ArrayList<JavaSerialized<R>>> partials = rdd.mapPartitions(elements -> {
            ArrayList<JavaSerialized<R>> held = new ArrayList<>();
            Partitioned.reduce(elements, function, merge).ifPresent(total -> held.add(new JavaSerialized<>(total)));
            return List.of(held).iterator();
        });
        org.apache.spark.api.java.function.Function2<
                        ArrayList<JavaSerialized<R>>, ArrayList<JavaSerialized<R>>, ArrayList<JavaSerialized<R>>>
                join = (left, right) -> {
                    if (left.isEmpty() || right.isEmpty()) {
                        return left.isEmpty() ? right : left;
                    }
                    return new ArrayList<>(List.of(new JavaSerialized<>(
                            merge.apply(left.get(0).open(), right.get(0).open()))));
                };
        // A second level costs a shuffle, which pays only when the driver would merge many parts alone.
        int depth = partials.getNumPartitions() > 64 ? 2 : 1;
        return partials.treeAggregate(new ArrayList<>(), join, join, depth).stream()
                .findFirst()
                .map(JavaSerialized::open);
    }

    /** The same for rows of a station, which must have some. */
    static <E, R extends Serializable> R aggregate(JavaRDD<E> elements, Fn<E, R> function, Merge<R> merge) {
        return new OnSpark<>(elements)
                .reduce(function, merge)
                .orElseThrow(() -> new StationException("there are no rows"));
    }
}

package io.lagwise.engine.spark;

import io.lagwise.fault.StationException;
import io.lagwise.parallel.JavaSerialized;
import io.lagwise.parallel.Partitioned;
import io.lagwise.series.Fn;
import io.lagwise.series.Merge;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.TaskCompletionListener;
import scala.Function1;
import scala.Tuple2;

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

    /** Merges the values of each key, in one job. {@code merges} gives a key's way to merge. */
    static <K, R extends Serializable> Map<K, R> aggregateByKey(JavaRDD<Tuple2<K, R>> values, Fn<K, Merge<R>> merges) {
        Map<K, R> totals = new HashMap<>();
        values.mapPartitionsToPair(own -> mergedByKey(own, merges))
                .partitionBy(new HashPartitioner(
                        Math.min(values.getNumPartitions(), values.context().defaultParallelism())))
                .mapValues(JavaSerialized::open)
                .mapPartitionsToPair(own -> mergedByKey(own, merges))
                .collect()
                .forEach(total -> totals.put(total._1(), total._2().open()));
        return totals;
    }

    private static <K, R extends Serializable> Iterator<Tuple2<K, JavaSerialized<R>>> mergedByKey(
            Iterator<Tuple2<K, R>> values, Fn<K, Merge<R>> merges) {
        Map<K, R> totals = new HashMap<>();
        values.forEachRemaining(value -> totals.merge(value._1(), value._2(), merges.apply(value._1())::apply));
        return totals.entrySet().stream()
                .map(total -> new Tuple2<>(total.getKey(), new JavaSerialized<>(total.getValue())))
                .iterator();
    }

    /** Partitions {@code [from, to)} alone. No task is run for the others. */
    static <E> JavaRDD<E> only(JavaRDD<E> rdd, int from, int to) {
        return JavaRDD.fromRDD(PartitionPruningRDD.create(rdd.rdd(), new Between(from, to)), rdd.classTag());
    }

    private record Between(int from, int to) implements Function1<Object, Object>, Serializable {
        @Override
        public Object apply(Object partition) {
            return (int) partition >= from && (int) partition < to;
        }
    }

    /** Merges the function's results for the rows of a station, which must have some. */
    static <E, R extends Serializable> R aggregate(JavaRDD<E> elements, Fn<E, R> function, Merge<R> merge) {
        return new OnSpark<>(elements)
                .reduce(function, merge)
                .orElseThrow(() -> new StationException("there are no rows"));
    }
}

package io.lagwise.engine.spark;

import io.lagwise.parallel.JavaSerialized;
import io.lagwise.parallel.Partitioned;
import io.lagwise.parallel.Scheduler;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;

/** Tasks on Spark, which is asked for only when there are some. */
record SparkScheduler(Supplier<SparkSession> spark) implements Scheduler {
    private JavaSparkContext context() {
        return JavaSparkContext.fromSparkContext(spark.get().sparkContext());
    }

    @Override
    public int parallelism() {
        return context().defaultParallelism();
    }

    @Override
    public <T> Partitioned<T> partition(List<T> elements, int partitions) {
        long size = elements.size();
        List<JavaSerialized<ArrayList<T>>> packed = IntStream.range(0, partitions)
                .mapToObj(part -> new JavaSerialized<>(new ArrayList<>(
                        elements.subList((int) (size * part / partitions), (int) (size * (part + 1) / partitions)))))
                .collect(Collectors.toCollection(ArrayList::new));
        return new OnSpark<>(context()
                .parallelize(packed, partitions)
                .flatMap(part -> part.open().iterator()));
    }

    @Override
    public <T extends Serializable> Shared<T> share(T value) {
        Broadcast<SharedValue<T>> sent = context().broadcast(new SharedValue<>(value));
        return () -> sent.value().get();
    }

    @Override
    public Counter counter() {
        return new Tally(spark.get().sparkContext().longAccumulator());
    }

    /** An accumulator tells of a task only at its end. Tasks in the driver's own JVM also report as they go. */
    private static final class Tally implements Counter {
        private static final long serialVersionUID = 1;
        private static final Map<String, AtomicLong> IN_THIS_JVM =
                Collections.synchronizedMap(new java.util.WeakHashMap<>());

        private final LongAccumulator ended;

        /** The driver's copy keeps the entry in the map alive. */
        private final String id = UUID.randomUUID().toString();

        private final AtomicLong running = new AtomicLong();

        Tally(LongAccumulator ended) {
            this.ended = ended;
            IN_THIS_JVM.put(id, running);
        }

        @Override
        public void increment() {
            ended.add(1);
            IN_THIS_JVM.getOrDefault(id, running).incrementAndGet();
        }

        @Override
        public long value() {
            return Math.max(ended.value(), running.get());
        }
    }
}

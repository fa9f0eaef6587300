package io.lagwise.engine.spark;

import io.lagwise.parallel.JavaSerialized;
import io.lagwise.series.Workers;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** Runs a station's independent tasks as one Spark job. */
record SpreadWorkers(JavaSparkContext context, Convoy.Seat seat) implements Workers {
    @Override
    public <S extends Serializable, I extends Serializable, R extends Serializable> List<R> map(
            S shared, List<I> items, Task<S, I, R> task) {
        seat.leave();
        if (items.size() < 2) {
            return SERIAL.map(shared, items, task);
        }
        Broadcast<SharedValue<S>> sent = context.broadcast(new SharedValue<>(shared));
        try {
            List<JavaSerialized<I>> parcels =
                    items.stream().map(JavaSerialized::new).toList();
            return context
                    .parallelize(parcels, Math.min(items.size(), 4 * parallelism()))
                    .map(item -> new JavaSerialized<>(task.run(sent.value().get(), item.open())))
                    .collect()
                    .stream()
                    .map(JavaSerialized::open)
                    .toList();
        } finally {
            sent.destroy();
        }
    }

    @Override
    public int parallelism() {
        return context.defaultParallelism();
    }
}

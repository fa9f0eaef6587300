package io.lagwise.spark;

import io.lagwise.series.Workers;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** Runs a station's independent tasks as one Spark job. */
record SpreadWorkers(JavaSparkContext context) implements Workers {
    @Override
    public <S extends Serializable, I extends Serializable, R extends Serializable> List<R> map(
            S shared, List<I> items, Task<S, I, R> task) {
        if (items.size() < 2) {
            return SERIAL.map(shared, items, task);
        }
        Broadcast<Shared<S>> sent = context.broadcast(new Shared<>(shared));
        try {
            List<Parcel<I>> parcels = items.stream().map(Parcel::new).toList();
            return context
                    .parallelize(parcels, Math.min(items.size(), 4 * parallelism()))
                    .map(item -> new Parcel<>(task.run(sent.value().get(), item.open())))
                    .collect()
                    .stream()
                    .map(Parcel::open)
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

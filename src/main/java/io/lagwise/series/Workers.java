package io.lagwise.series;

import java.io.Serializable;
import java.util.List;

/** Runs independent tasks of one station: in a loop, or across the cluster. */
public interface Workers {
    /** Runs the tasks one after another. */
    Workers SERIAL = new Workers() {
        @Override
        public <S extends Serializable, I extends Serializable, R extends Serializable> List<R> map(
                S shared, List<I> items, Task<S, I, R> task) {
            return items.stream()
                    .map(item -> {
                        Cancellation.check();
                        return task.run(shared, item);
                    })
                    .toList();
        }

        @Override
        public int parallelism() {
            return 1;
        }
    };

    /** The task's result for each item, in order. {@code shared} travels once to each executor, and is read-only. */
    <S extends Serializable, I extends Serializable, R extends Serializable> List<R> map(
            S shared, List<I> items, Task<S, I, R> task);

    /** How many tasks run at once. Results must not depend on it. */
    int parallelism();

    /** One piece of work. */
    @FunctionalInterface
    interface Task<S, I, R> extends Serializable {
        R run(S shared, I item);
    }
}

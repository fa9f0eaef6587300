package io.lagwise.parallel;

import java.io.Serializable;
import java.util.List;

/** Where partitioned collections come from, and what their tasks share. */
public interface Scheduler {
    /** How many tasks run at once. */
    int parallelism();

    /** The elements in order, in so many partitions of about equal length. They must be serializable. */
    <T> Partitioned<T> partition(List<T> elements, int partitions);

    /** A read-only value that travels once to each executor. */
    <T extends Serializable> Shared<T> share(T value);

    Counter counter();

    /** A handle that tasks may hold. */
    interface Shared<T> extends Serializable {
        T get();
    }

    /** A count that tasks raise and the caller watches. A task that is run again counts again. */
    interface Counter extends Serializable {
        void increment();

        long value();
    }
}

package io.lagwise.engine.local;

import io.lagwise.parallel.Partitioned;
import io.lagwise.parallel.Scheduler;
import io.lagwise.parallel.Threads;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Tasks in this JVM's threads. Nothing is serialized or copied. */
final class ThreadScheduler implements Scheduler {
    @Override
    public int parallelism() {
        return Threads.cores();
    }

    @Override
    public <T> Partitioned<T> partition(List<T> elements, int partitions) {
        long size = elements.size();
        return InThreads.of(IntStream.range(0, partitions)
                .mapToObj(part ->
                        elements.subList((int) (size * part / partitions), (int) (size * (part + 1) / partitions)))
                .toList());
    }

    @Override
    public <T extends Serializable> Shared<T> share(T value) {
        return () -> value;
    }

    @Override
    public Counter counter() {
        return new Tally(new AtomicLong());
    }

    private record Tally(AtomicLong count) implements Counter {
        @Override
        public void increment() {
            count.incrementAndGet();
        }

        @Override
        public long value() {
            return count.get();
        }
    }
}

package io.lagwise.engine.spark;

import org.apache.spark.Partitioner;
import scala.Tuple2;

/** For keys that are pairs, of which the first is the number of the partition. */
final class Addressed extends Partitioner {
    private static final long serialVersionUID = 1;
    private final int partitions;

    Addressed(int partitions) {
        this.partitions = partitions;
    }

    @Override
    public int numPartitions() {
        return partitions;
    }

    @Override
    public int getPartition(Object key) {
        return (Integer) ((Tuple2<?, ?>) key)._1();
    }
}

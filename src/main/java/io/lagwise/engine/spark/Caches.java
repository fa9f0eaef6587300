package io.lagwise.engine.spark;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** The RDDs cached for one piece of work, freed together when it is done. */
final class Caches implements AutoCloseable {
    private final List<JavaRDD<?>> cached = new ArrayList<>();

    <T> JavaRDD<T> keep(JavaRDD<T> rdd) {
        if (!rdd.getStorageLevel().isValid()) {
            cached.add(rdd.persist(StorageLevel.MEMORY_AND_DISK()));
        }
        return rdd;
    }

    @Override
    public void close() {
        cached.forEach(rdd -> rdd.unpersist(false));
    }
}

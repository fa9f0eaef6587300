package io.lagwise.spark;

import io.lagwise.fault.StationException;
import io.lagwise.series.Fn;
import io.lagwise.series.Merge;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;

/**
 * A value in Java's serial form. Results travel in parcels, so that they arrive whichever serializer a cluster
 * has chosen: Kryo cannot rebuild records or immutable lists.
 */
final class Parcel<T extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] bytes;

    Parcel(T value) {
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(buffer)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        bytes = buffer.toByteArray();
    }

    @SuppressWarnings("unchecked") // The constructor wrote a T.
    T open() {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return (T) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Applies the function to every element of an RDD that has some, and merges the results in a tree. */
    static <E, T extends Serializable> T aggregate(JavaRDD<E> elements, Fn<E, T> function, Merge<T> merge) {
        return reduce(elements, function, merge).orElseThrow(() -> new StationException("there are no rows"));
    }

    /** The same, but empty for an RDD with no elements. */
    static <E, T extends Serializable> Optional<T> reduce(JavaRDD<E> elements, Fn<E, T> function, Merge<T> merge) {
        JavaRDD<ArrayList<Parcel<T>>> partials = elements.mapPartitions(part -> {
            T total = null;
            while (part.hasNext()) {
                T next = function.apply(part.next());
                total = total == null ? next : merge.apply(total, next);
            }
            ArrayList<Parcel<T>> held = new ArrayList<>();
            if (total != null) {
                held.add(new Parcel<>(total));
            }
            return List.of(held).iterator();
        });
        org.apache.spark.api.java.function.Function2<ArrayList<Parcel<T>>, ArrayList<Parcel<T>>, ArrayList<Parcel<T>>>
                join = (left, right) -> {
                    if (left.isEmpty() || right.isEmpty()) {
                        return left.isEmpty() ? right : left;
                    }
                    return new ArrayList<>(List.of(new Parcel<>(
                            merge.apply(left.get(0).open(), right.get(0).open()))));
                };
        // A second level costs a shuffle, which pays only when the driver would merge many parts alone.
        int depth = partials.getNumPartitions() > 64 ? 2 : 1;
        List<Parcel<T>> total = partials.treeAggregate(new ArrayList<>(), join, join, depth);
        return total.stream().findFirst().map(Parcel::open);
    }
}

package io.lagwise.engine.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * An element that is cached or shuffled. It stays an object while it is in memory, and leaves in Java's serial form
 * whichever serializer a cluster has chosen: Kryo cannot rebuild records or immutable lists.
 */
@DefaultSerializer(JavaSerializer.class)
final class Sealed<T> implements Serializable {
    private static final long serialVersionUID = 1;

    private final T value;

    Sealed(T value) {
        this.value = value;
    }

    T value() {
        return value;
    }
}

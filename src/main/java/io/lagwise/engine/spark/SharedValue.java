package io.lagwise.engine.spark;

import io.lagwise.parallel.JavaSerialized;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A value to broadcast: it travels in Java's serial form, and is opened once on each executor. */
final class SharedValue<T extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1;

    private final JavaSerialized<T> packed;
    private transient @Nullable T value;

    SharedValue(T value) {
        this.packed = new JavaSerialized<>(value);
        this.value = value;
    }

    synchronized T get() {
        if (value == null) {
            value = packed.open();
        }
        return value;
    }
}

package io.lagwise.spark;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A value to broadcast: it travels as a parcel, and is opened once on each executor. */
final class Shared<T extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1;

    private final Parcel<T> parcel;
    private transient @Nullable T value;

    Shared(T value) {
        this.parcel = new Parcel<>(value);
        this.value = value;
    }

    synchronized T get() {
        if (value == null) {
            value = parcel.open();
        }
        return value;
    }
}

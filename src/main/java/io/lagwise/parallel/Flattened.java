package io.lagwise.parallel;

import io.lagwise.series.Fn;
import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** The results of each element in turn. An element is taken only when those of the last are used up. */
public final class Flattened<T, R> implements Iterator<R> {
    private final Iterator<T> elements;
    private final Fn<T, Iterator<R>> function;
    private Iterator<R> current = Collections.emptyIterator();

    public Flattened(Iterator<T> elements, Fn<T, Iterator<R>> function) {
        this.elements = elements;
        this.function = function;
    }

    @Override
    public boolean hasNext() {
        while (!current.hasNext() && elements.hasNext()) {
            current = function.apply(elements.next());
        }
        return current.hasNext();
    }

    @Override
    public R next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return current.next();
    }
}

package io.lagwise.noise;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/**
 * The closest of the pairs offered. It holds every one within its radius, and narrows the radius as it fills, so that
 * it keeps at least the number wanted unless a crowd of pairs at one distance stands in the way.
 */
final class ClosestPairs implements Serializable {
    private static final long serialVersionUID = 1;

    /** Distances that are equal in the data differ by rounding once standardised, and must stay together. */
    private static final double SLACK = 1 + 1e-9;

    private final int wanted;
    private int[] firsts = new int[0];
    private int[] seconds = new int[0];
    private double[] distances = new double[0];
    private int size;
    private double radius;
    private boolean crowded;

    ClosestPairs(int wanted, double radius) {
        this.wanted = wanted;
        this.radius = radius;
    }

    void offer(int first, int second, double distance) {
        if (distance > radius) {
            return;
        }
        if (size == distances.length) {
            int capacity = Math.min(3 * wanted, Math.max(1024, 2 * size));
            firsts = Arrays.copyOf(firsts, capacity);
            seconds = Arrays.copyOf(seconds, capacity);
            distances = Arrays.copyOf(distances, capacity);
        }
        firsts[size] = first;
        seconds[size] = second;
        distances[size++] = distance;
        if (size == 3 * wanted) {
            narrow();
        }
    }

    /** Narrows the radius to the number wanted, if there are as many. */
    void narrow() {
        if (size < wanted) {
            return;
        }
        double last = new KthSelector().select(Arrays.copyOf(distances, size), null, wanted - 1);
        keepWithin(last * SLACK);
        crowded = size > 2 * wanted;
        if (crowded) {
            keepWithin(last / SLACK);
        }
    }

    private void keepWithin(double limit) {
        radius = Math.min(radius, limit);
        int kept = 0;
        for (int pair = 0; pair < size; pair++) {
            firsts[kept] = firsts[pair];
            seconds[kept] = seconds[pair];
            distances[kept] = distances[pair];
            kept += 1 - KdTree.above(distances[pair], radius);
        }
        size = kept;
    }

    /** Takes in the pairs of another part of the search, and returns these. */
    ClosestPairs merge(ClosestPairs other) {
        if (other.radius < radius) {
            keepWithin(other.radius);
            crowded = other.crowded;
        }
        for (int pair = 0; pair < other.size; pair++) {
            offer(other.firsts[pair], other.seconds[pair], other.distances[pair]);
        }
        return this;
    }

    /** For each of these rising counts, the smallest delta that holds so many pairs. Repeats are dropped. */
    double[] deltasHolding(int[] counts) {
        double[] deltas = new double[counts.length];
        double[] closest = Arrays.copyOf(distances, size);
        for (int c = counts.length - 1; c >= 0; c--) {
            deltas[c] = SLACK * new KthSelector().select(closest, null, counts[c] - 1);
            closest = Arrays.copyOf(closest, counts[c]);
        }
        return Arrays.stream(deltas).filter(delta -> delta <= radius).distinct().toArray();
    }

    int size() {
        return size;
    }

    double radius() {
        return radius;
    }

    /** Whether the radius stops short of a distance that too many pairs share. */
    boolean crowded() {
        return crowded;
    }

    int first(int pair) {
        return firsts[pair];
    }

    int second(int pair) {
        return seconds[pair];
    }

    double distance(int pair) {
        return distances[pair];
    }
}

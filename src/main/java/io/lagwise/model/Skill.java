package io.lagwise.model;

import java.io.Serializable;

/** How well a simulation meets observations. Every score is NaN without rows. Parts merge in any order. */
public final class Skill implements Serializable {
    private static final long serialVersionUID = 1;

    private long rows;
    private long inside;
    private double observed;
    private double simulated;
    private double observedSquares;
    private double simulatedSquares;
    private double errorSquares;

    Skill() {}

    void add(double observation, double simulation, boolean inBand) {
        join(1, observation, simulation);
        inside += inBand ? 1 : 0;
        errorSquares += (observation - simulation) * (observation - simulation);
    }

    Skill merge(Skill other) {
        if (other.rows > 0) {
            join(other.rows, other.observed, other.simulated);
            inside += other.inside;
            observedSquares += other.observedSquares;
            simulatedSquares += other.simulatedSquares;
            errorSquares += other.errorSquares;
        }
        return this;
    }

    /** Takes in rows with these means. */
    private void join(long count, double observation, double simulation) {
        double share = (double) count / (rows + count);
        observedSquares += rows * share * (observation - observed) * (observation - observed);
        simulatedSquares += rows * share * (simulation - simulated) * (simulation - simulated);
        observed += share * (observation - observed);
        simulated += share * (simulation - simulated);
        rows += count;
    }

    public long rows() {
        return rows;
    }

    /** Nash-Sutcliffe efficiency: 1 less the squared error over the variance. NaN if the observations do not vary. */
    public double nse() {
        return observedSquares > 0 ? 1 - errorSquares / observedSquares : Double.NaN;
    }

    /** Kling-Gupta efficiency: 1 less the distance of the correlation and the ratios of spreads and means from 1. */
    public double kge() {
        double products = (observedSquares + simulatedSquares + rows * bias() * bias() - errorSquares) / 2;
        double correlation = products / Math.sqrt(observedSquares * simulatedSquares);
        double spreads = Math.sqrt(simulatedSquares / observedSquares);
        double kge = 1 - Math.hypot(correlation - 1, Math.hypot(spreads - 1, simulated / observed - 1));
        return Double.isFinite(kge) ? kge : Double.NaN;
    }

    public double rmse() {
        return Math.sqrt(errorSquares / rows);
    }

    /** The mean of the simulation less that of the observations. */
    public double bias() {
        return rows == 0 ? Double.NaN : simulated - observed;
    }

    /** The share of the observations inside the band. */
    double coverage() {
        return (double) inside / rows;
    }
}

package io.lagwise.nsmap;

import java.io.Serializable;

/**
 * The likelihood at one setting.
 *
 * @param dof the degrees of freedom k
 * @param byTheta the derivative of the log-likelihood by theta
 * @param byDelta its derivative by delta
 */
record Score(double theta, double delta, double logLikelihood, double dof, double byTheta, double byDelta)
        implements Serializable {

    /** The likelier of the two: this one in a tie. */
    Score or(Score other) {
        return other.logLikelihood > logLikelihood ? other : this;
    }
}

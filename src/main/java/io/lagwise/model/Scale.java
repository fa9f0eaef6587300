package io.lagwise.model;

import java.io.Serializable;

/**
 * The scale on which an output is fitted: its own, or its square root.
 *
 * @param knee the root above which squaring goes on as a straight line; 0 for the output's own scale
 */
record Scale(double knee) implements Serializable {
    static final Scale PLAIN = new Scale(0);

    double forward(double value) {
        if (knee == 0) {
            return value;
        }
        return value <= knee * knee ? Math.sqrt(value) : (value / knee + knee) / 2;
    }

    double back(double value) {
        if (knee == 0) {
            return value;
        }
        return value < 0 ? 0 : value <= knee ? value * value : knee * (2 * value - knee);
    }
}

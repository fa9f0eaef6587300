package io.lagwise.simulate;

import java.util.SplittableRandom;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;

/** A rule with one parameter that takes a state to the next. The state's first variable is observed. */
enum Dynamics {
    /** x' = r x (1 - x). */
    LOGISTIC("r", true, 0.023) {
        @Override
        double[] start(SplittableRandom random) {
            return new double[] {random.nextDouble(0.1, 0.9)};
        }

        @Override
        void advance(double[] state, double r, SplittableRandom random) {
            state[0] *= r * (1 - state[0]);
        }
    },

    /** A point that turns on the unit circle by an angle each step. */
    CYCLE("angle", false, 0.071) {
        @Override
        double[] start(SplittableRandom random) {
            double phase = random.nextDouble(2 * Math.PI);
            return new double[] {Math.sin(phase), phase};
        }

        @Override
        void advance(double[] state, double angle, SplittableRandom random) {
            state[1] += angle;
            state[0] = Math.sin(state[1]);
        }
    },

    /** The producer in the three-species food chain of Hastings and Powell, every 5 time units. */
    FOOD_CHAIN("b1", true, 0.021) {
        private static final double INTERVAL = 5;
        private static final int STEPS = 40;

        @Override
        double[] start(SplittableRandom random) {
            return new double[] {0.1 + random.nextDouble(), 0.4 + random.nextDouble(), 9 + random.nextDouble()};
        }

        @Override
        void advance(double[] state, double b1, SplittableRandom random) {
            ClassicalRungeKuttaIntegrator integrator = new ClassicalRungeKuttaIntegrator(INTERVAL / STEPS);
            FoodChain chain = new FoodChain(b1);
            for (int i = 0; i < STEPS; i++) {
                System.arraycopy(integrator.singleStep(chain, 0, state, INTERVAL / STEPS), 0, state, 0, state.length);
            }
        }
    },

    /** x' = phi x + a standard normal, observed without error. */
    AUTOREGRESSION("phi", false, 0) {
        @Override
        double[] start(SplittableRandom random) {
            return new double[1];
        }

        @Override
        void advance(double[] state, double phi, SplittableRandom random) {
            state[0] = phi * state[0] + random.nextGaussian();
        }
    };

    private final String parameter;
    private final boolean nonlinear;
    private final double noise;

    Dynamics(String parameter, boolean nonlinear, double noise) {
        this.parameter = parameter;
        this.nonlinear = nonlinear;
        this.noise = noise;
    }

    abstract double[] start(SplittableRandom random);

    abstract void advance(double[] state, double value, SplittableRandom random);

    /** The name of the parameter. */
    String parameter() {
        return parameter;
    }

    boolean nonlinear() {
        return nonlinear;
    }

    /** The standard deviation of the observation error: a tenth of that of the stationary system, if any. */
    double noise() {
        return noise;
    }

    /** With a1 = 5, a2 = 0.1, b2 = 2, d1 = 0.4 and d2 = 0.01. */
    private record FoodChain(double b1) implements FirstOrderDifferentialEquations {
        @Override
        public int getDimension() {
            return 3;
        }

        @Override
        public void computeDerivatives(double time, double[] state, double[] rates) {
            double grazing = 5 * state[0] * state[1] / (1 + b1 * state[0]);
            double predation = 0.1 * state[1] * state[2] / (1 + 2 * state[1]);
            rates[0] = state[0] * (1 - state[0]) - grazing;
            rates[1] = grazing - 0.4 * state[1] - predation;
            rates[2] = predation - 0.01 * state[2];
        }
    }
}

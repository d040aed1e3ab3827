package dev.lifefit.core.bayes;

import java.io.Serializable;

/** A distribution to sample. It travels to wherever a chain runs, and is opened there. */
interface Target extends Serializable {
    /** The log density of a target. An instance serves one thread. */
    @FunctionalInterface
    interface Density {
        /**
         * The log density up to a constant; negative infinity where the point is impossible, never NaN.
         *
         * @param record receives what is kept of a draw at this point
         */
        double at(double[] point, double[] record);
    }

    int dimension();

    int recordSize();

    Density open();
}

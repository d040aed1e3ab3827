package dev.lifefit.core.kernel;

import dev.lifefit.core.math.Matrices;

/** A log-likelihood with its gradient and information (the negated Hessian) at one point. */
final class Local {
    double value;
    final double[] gradient;
    final double[][] information;

    Local(int size) {
        this.gradient = new double[size];
        this.information = Matrices.square(size);
    }

    void setInformation(int i, int j, double entry) {
        information[i][j] = entry;
        information[j][i] = entry;
    }
}

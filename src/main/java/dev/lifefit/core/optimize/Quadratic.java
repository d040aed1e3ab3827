package dev.lifefit.core.optimize;

/** A function's gradient and information (the negated Hessian) at one point. */
final class Quadratic {
    final double[] gradient;
    final double[][] information;

    Quadratic(int size) {
        this.gradient = new double[size];
        this.information = new double[size][size];
    }

    /** The rise that this model predicts for a step. */
    double gain(double[] step) {
        double gain = 0;
        for (int i = 0; i < step.length; i++) {
            gain += step[i] * (gradient[i] - Vectors.dot(information[i], step) / 2);
        }
        return gain;
    }
}

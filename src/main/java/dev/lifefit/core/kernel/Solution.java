package dev.lifefit.core.kernel;

/** An interior maximum: a family's values, with their covariance on each one's unbounded scale. */
public final class Solution {
    private final double[] values;
    private final double logLikelihood;
    private final double[][] linkCovariance;
    private final int iterations;

    Solution(double[] values, double logLikelihood, double[][] linkCovariance, int iterations) {
        this.values = values;
        this.logLikelihood = logLikelihood;
        this.linkCovariance = linkCovariance;
        this.iterations = iterations;
    }

    public double[] values() {
        return values;
    }

    public double logLikelihood() {
        return logLikelihood;
    }

    public double[][] linkCovariance() {
        return linkCovariance;
    }

    public int iterations() {
        return iterations;
    }
}

package dev.lifefit.core.distribution;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.LogSpace;

/** The linear failure rate distribution: the hazard is theta + beta t, for theta, beta &ge; 0, not both 0. */
public final class LinearFailureRate extends Distribution {
    private final double theta;
    private final double beta;
    private final double logTheta;
    private final double logBeta;

    private LinearFailureRate(double theta, double beta) {
        this.theta = theta;
        this.beta = beta;
        this.logTheta = Math.log(theta);
        this.logBeta = Math.log(beta);
    }

    public static LinearFailureRate of(double theta, double beta) {
        return new LinearFailureRate(
                Require.nonNegative("theta", theta),
                Require.check(
                        Require.nonNegative("beta", beta) > 0 || theta > 0, "beta", "positive when theta is 0", beta));
    }

    @Override
    public void evaluate(double time, double logTime, Wanted wanted, LogValues out) {
        double cumulative = time * (theta + 0.5 * beta * time);
        if (cumulative > LogValues.TINY && cumulative < POSITIVE_INFINITY) {
            out.setFromHazard(Math.log(theta + beta * time), cumulative, logTime, wanted);
            return;
        }
        double logMeanHazard = LogSpace.logAddExp(logTheta, logBeta + logTime - LogSpace.LOG_2);
        double logSlope = LogSpace.logAddExp(logTheta, logBeta + logTime) - logMeanHazard - logTime;
        out.setFromCumulativeHazard(Math.exp(logMeanHazard + logTime), logMeanHazard + logTime, logSlope, wanted);
    }

    @Override
    public double logQuantile(double logCdf, double logSurvival) {
        double logTwice = LogSpace.LOG_2 + logCumulativeHazard(logCdf, logSurvival);
        if (Double.isInfinite(logTwice)) {
            return logTwice;
        }
        // t = 2H / (theta + sqrt(theta^2 + 2 beta H))
        return logTwice - LogSpace.logAddExp(logTheta, 0.5 * LogSpace.logAddExp(2 * logTheta, logBeta + logTwice));
    }

    @Override
    public Tails tails() {
        return Tails.light(theta > 0 ? 1 : 2, beta > 0 ? 2 : 1, theta);
    }
}

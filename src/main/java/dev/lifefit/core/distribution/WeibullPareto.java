package dev.lifefit.core.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.distribution.LogValues.Wanted;

/** The Weibull-Pareto distribution: S = exp(-(beta log(t / theta))^c) from t = theta on, for c, beta, theta &gt; 0. */
public final class WeibullPareto extends Distribution {
    private final double c;
    private final double beta;
    private final double theta;
    private final double logC;
    private final double logBeta;
    private final double logTheta;

    private WeibullPareto(double c, double beta, double theta) {
        this.c = c;
        this.beta = beta;
        this.theta = theta;
        this.logC = Math.log(c);
        this.logBeta = Math.log(beta);
        this.logTheta = Math.log(theta);
    }

    public static WeibullPareto of(double c, double beta, double theta) {
        return new WeibullPareto(
                Require.positive("c", c), Require.positive("beta", beta), Require.positive("theta", theta));
    }

    @Override
    public void evaluate(double time, double logTime, Wanted wanted, LogValues out) {
        if (time < theta) {
            out.setBelowSupport();
        } else if (time == theta) {
            out.set(c == 1 ? logBeta - logTheta : c < 1 ? POSITIVE_INFINITY : NEGATIVE_INFINITY, NEGATIVE_INFINITY, 0);
        } else {
            double logExcess = Math.log(Pareto.logExcess(time, logTime, theta, logTheta));
            double logCumulative = c * (logBeta + logExcess);
            out.setFromCumulativeHazard(Math.exp(logCumulative), logCumulative, logC - logExcess - logTime, wanted);
        }
    }

    @Override
    public double logQuantile(double logCdf, double logSurvival) {
        return logTheta + Math.exp(logCumulativeHazard(logCdf, logSurvival) / c - logBeta);
    }

    @Override
    public Tails tails() {
        return new Tails(theta, c, POSITIVE_INFINITY, c == 1 ? beta : c > 1 ? POSITIVE_INFINITY : 0, 0);
    }

    @Override
    void evaluateAtQuantile(double logCdf, double logSurvival, LogValues out) {
        double logCumulative = logCumulativeHazard(logCdf, logSurvival);
        double logExcess = logCumulative / c - logBeta;
        double logSlope = logC - logExcess - logTheta - Math.exp(logExcess);
        out.setFromCumulativeHazard(Math.exp(logCumulative), logCumulative, logSlope, Wanted.ALL);
    }
}

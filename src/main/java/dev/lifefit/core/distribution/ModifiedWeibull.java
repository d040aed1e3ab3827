package dev.lifefit.core.distribution;

import dev.lifefit.core.distribution.LogValues.Wanted;

/**
 * The modified Weibull distribution: the cumulative hazard is theta t + lambda t^beta, for beta &gt; 0 and theta, lambda
 * &ge; 0, not both 0.
 */
public final class ModifiedWeibull extends Distribution {
    private final double theta;
    private final double lambda;
    private final double beta;
    private final double logTheta;
    private final double logLambda;

    private ModifiedWeibull(double theta, double lambda, double beta) {
        this.theta = theta;
        this.lambda = lambda;
        this.beta = beta;
        this.logTheta = Math.log(theta);
        this.logLambda = Math.log(lambda);
    }

    public static ModifiedWeibull of(double theta, double lambda, double beta) {
        return new ModifiedWeibull(
                Require.nonNegative("theta", theta),
                Require.check(
                        Require.nonNegative("lambda", lambda) > 0 || theta > 0,
                        "lambda",
                        "positive when theta is 0",
                        lambda),
                Require.positive("beta", beta));
    }

    @Override
    public void evaluate(double time, double logTime, Wanted wanted, LogValues out) {
        double linear = logTheta + logTime;
        double power = logLambda + beta * logTime;
        double ratio = Math.exp(-Math.abs(linear - power));
        double logCumulative = Math.max(linear, power) + Math.log1p(ratio);
        double elasticity = (linear > power ? 1 + beta * ratio : ratio + beta) / (1 + ratio);
        out.setFromCumulativeHazard(Math.exp(logCumulative), logCumulative, Math.log(elasticity) - logTime, wanted);
    }

    @Override
    public double logQuantile(double logCdf, double logSurvival) {
        double logCumulative = logCumulativeHazard(logCdf, logSurvival);
        if (Double.isInfinite(logCumulative)) {
            return logCumulative;
        }
        return solveLogQuantile(
                logCdf, logSurvival, Math.min(logCumulative - logTheta, (logCumulative - logLambda) / beta));
    }

    @Override
    public Tails tails() {
        if (theta == 0 || lambda == 0) {
            double power = theta == 0 ? beta : 1;
            return Tails.light(power, power, theta + lambda);
        }
        return Tails.light(Math.min(1, beta), Math.max(1, beta), beta == 1 ? theta + lambda : theta);
    }
}

package dev.lifefit.core.distribution;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.LogSpace;

/** The Pareto distribution: S = (threshold / t)^shape from t = threshold on, for shape, threshold &gt; 0. */
public final class Pareto extends Distribution {
    private final double shape;
    private final double threshold;
    private final double logShape;
    private final double logThreshold;

    private Pareto(double shape, double threshold) {
        this.shape = shape;
        this.threshold = threshold;
        this.logShape = Math.log(shape);
        this.logThreshold = Math.log(threshold);
    }

    public static Pareto of(double shape, double threshold) {
        return new Pareto(Require.positive("shape", shape), Require.positive("threshold", threshold));
    }

    @Override
    public void evaluate(double time, double logTime, Wanted wanted, LogValues out) {
        if (time < threshold) {
            out.setBelowSupport();
            return;
        }
        double cumulative = shape * logExcess(time, logTime, threshold, logThreshold);
        out.survival = -cumulative;
        out.hazard = logShape - logTime;
        out.density = out.hazard - cumulative;
        if (wanted == Wanted.ALL) {
            out.cdf = LogSpace.log1mexp(-cumulative);
            out.reversedHazard = out.density - out.cdf;
        }
    }

    @Override
    public double logQuantile(double logCdf, double logSurvival) {
        return logThreshold + Math.exp(logCumulativeHazard(logCdf, logSurvival) - logShape);
    }

    @Override
    public Tails tails() {
        return new Tails(threshold, 1, POSITIVE_INFINITY, shape, 0);
    }

    @Override
    double logMoment(double order) {
        return order * logThreshold - Math.log1p(-order / shape);
    }

    /** log(time / threshold), keeping its digits just above the threshold. */
    static double logExcess(double time, double logTime, double threshold, double logThreshold) {
        return time < 2 * threshold ? Math.log1p((time - threshold) / threshold) : logTime - logThreshold;
    }

    @Override
    void evaluateAtQuantile(double logCdf, double logSurvival, LogValues out) {
        double logCumulative = logCumulativeHazard(logCdf, logSurvival);
        double logSlope = logShape - logQuantile(logCdf, logSurvival) - logCumulative;
        out.setFromCumulativeHazard(Math.exp(logCumulative), logCumulative, logSlope, Wanted.ALL);
    }
}

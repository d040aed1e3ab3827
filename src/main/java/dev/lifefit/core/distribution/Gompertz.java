package dev.lifefit.core.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.LogSpace;

/**
 * The Gompertz distribution: the hazard is rate exp(shape t), for rate &gt; 0 and any real shape. With a negative shape a
 * share exp(rate / shape) never fails.
 */
public final class Gompertz extends Distribution {
    private final double shape;
    private final double rate;
    private final double logShape;
    private final double logRate;

    private Gompertz(double shape, double rate) {
        this.shape = shape;
        this.rate = rate;
        this.logShape = Math.log(Math.abs(shape));
        this.logRate = Math.log(rate);
    }

    public static Gompertz of(double shape, double rate) {
        return new Gompertz(Require.finite("shape", shape), Require.positive("rate", rate));
    }

    @Override
    public void evaluate(double time, double logTime, Wanted wanted, LogValues out) {
        double growth = shape == 0 ? 0 : Math.min(shape * time, Double.MAX_VALUE);
        if (Math.abs(growth) < LogValues.TINY) {
            out.setFromHazard(logRate, rate * time, logTime, wanted);
            return;
        }
        double logSaturation = LogSpace.log1mexp(-Math.abs(growth));
        double logCumulative = logRate - logShape + logSaturation + Math.max(growth, 0);
        double logSlope = logShape - logSaturation + Math.min(growth, 0);
        out.setFromCumulativeHazard(Math.exp(logCumulative), logCumulative, logSlope, wanted);
    }

    @Override
    public double logQuantile(double logCdf, double logSurvival) {
        double logExponential = logCumulativeHazard(logCdf, logSurvival) - logRate;
        double logGrowth = logExponential + logShape;
        if (shape == 0 || logGrowth < LogSpace.LOG_EPSILON) {
            return logExponential;
        }
        return Math.log(shape > 0 ? LogSpace.log1pexp(logGrowth) : -LogSpace.log1mexp(logGrowth)) - logShape;
    }

    @Override
    public Tails tails() {
        return shape < 0 ? Tails.heavy(1, 0) : Tails.light(1, shape == 0 ? 1 : POSITIVE_INFINITY, rate);
    }

    @Override
    void evaluateAtInfinity(LogValues out) {
        if (shape < 0) {
            out.setFromCumulativeHazard(-rate / shape, logRate - logShape, NEGATIVE_INFINITY, Wanted.ALL);
        } else {
            out.setAboveSupport();
        }
    }
}

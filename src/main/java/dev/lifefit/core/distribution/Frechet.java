package dev.lifefit.core.distribution;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.Polygamma;

/** The Frechet distribution: F = exp(-(scale / t)^shape), for shape, scale &gt; 0. */
public final class Frechet extends Distribution {
    private final double shape;
    private final double logShape;
    private final double logScale;

    private Frechet(double shape, double scale) {
        this.shape = shape;
        this.logShape = Math.log(shape);
        this.logScale = Math.log(scale);
    }

    public static Frechet of(double shape, double scale) {
        return new Frechet(Require.positive("shape", shape), Require.positive("scale", scale));
    }

    @Override
    public void evaluate(double time, double logTime, Wanted wanted, LogValues out) {
        double logCumulative = shape * (logScale - logTime);
        out.setFromReversedCumulativeHazard(Math.exp(logCumulative), logCumulative, logShape - logTime, wanted);
    }

    @Override
    public double logQuantile(double logCdf, double logSurvival) {
        return logScale - logReversedHazard(logCdf, logSurvival) / shape;
    }

    @Override
    public Tails tails() {
        return Tails.heavy(POSITIVE_INFINITY, shape);
    }

    @Override
    double logMoment(double order) {
        return order * logScale + Polygamma.logGammaRatio(1, -order / shape);
    }
}

package dev.lifefit.core.distribution;

import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.Polygamma;

/** The Weibull distribution: S = exp(-(t / scale)^shape), for shape, scale &gt; 0. */
public final class Weibull extends Distribution {
    private final double shape;
    private final double scale;
    private final double logShape;
    private final double logScale;

    private Weibull(double shape, double scale) {
        this.shape = shape;
        this.scale = scale;
        this.logShape = Math.log(shape);
        this.logScale = Math.log(scale);
    }

    public static Weibull of(double shape, double scale) {
        return new Weibull(Require.positive("shape", shape), Require.positive("scale", scale));
    }

    @Override
    public void evaluate(double time, double logTime, Wanted wanted, LogValues out) {
        double logCumulative = shape * (logTime - logScale);
        out.setFromCumulativeHazard(Math.exp(logCumulative), logCumulative, logShape - logTime, wanted);
    }

    @Override
    public double logQuantile(double logCdf, double logSurvival) {
        return logScale + logCumulativeHazard(logCdf, logSurvival) / shape;
    }

    @Override
    public Tails tails() {
        return Tails.light(shape, shape, 1 / scale);
    }

    @Override
    double logMoment(double order) {
        return order * logScale + Polygamma.logGammaRatio(1, order / shape);
    }
}

package dev.lifefit.core.distribution;

import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.Polygamma;

/** The log-logistic distribution: F = 1 / (1 + (t / scale)^-shape), for shape, scale &gt; 0. */
public final class Loglogistic extends Distribution {
    private final double shape;
    private final double logShape;
    private final double logScale;

    private Loglogistic(double shape, double scale) {
        this.shape = shape;
        this.logShape = Math.log(shape);
        this.logScale = Math.log(scale);
    }

    public static Loglogistic of(double shape, double scale) {
        return new Loglogistic(Require.positive("shape", shape), Require.positive("scale", scale));
    }

    @Override
    public void evaluate(double time, double logTime, Wanted wanted, LogValues out) {
        out.setTailsFromLogOdds(shape * (logTime - logScale));
        out.hazard = logShape - logTime + out.cdf;
        out.reversedHazard = logShape - logTime + out.survival;
        out.density = out.hazard + out.survival;
    }

    @Override
    public double logQuantile(double logCdf, double logSurvival) {
        return logScale + logOdds(logCdf, logSurvival) / shape;
    }

    @Override
    public Tails tails() {
        return Tails.heavy(shape, shape);
    }

    @Override
    double logMoment(double order) {
        return logBetaMoment(1, 1, order);
    }

    /** The log moment after the beta generator with these shapes. */
    double logBetaMoment(double a, double b, double order) {
        return order * logScale
                + Polygamma.logGammaRatio(a, order / shape)
                + Polygamma.logGammaRatio(b, -order / shape);
    }
}

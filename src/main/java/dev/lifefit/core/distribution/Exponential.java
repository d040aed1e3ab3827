package dev.lifefit.core.distribution;

import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.Polygamma;

/** The exponential distribution: S = exp(-rate t), for rate &gt; 0. */
public final class Exponential extends Distribution {
    private final double rate;
    private final double logRate;

    private Exponential(double rate) {
        this.rate = rate;
        this.logRate = Math.log(rate);
    }

    public static Exponential of(double rate) {
        return new Exponential(Require.positive("rate", rate));
    }

    @Override
    public void evaluate(double time, double logTime, Wanted wanted, LogValues out) {
        out.setFromHazard(logRate, rate * time, logTime, wanted);
    }

    @Override
    public double logQuantile(double logCdf, double logSurvival) {
        return logCumulativeHazard(logCdf, logSurvival) - logRate;
    }

    @Override
    public Tails tails() {
        return Tails.light(1, 1, rate);
    }

    @Override
    double logMoment(double order) {
        return Polygamma.logGammaRatio(1, order) - order * logRate;
    }
}

package dev.lifefit.core.distribution;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.distribution.LogValues.Wanted;
import org.apache.commons.rng.UniformRandomProvider;

/** A distribution whose lifetimes are exp(logFactor) times as long: F(t) = G(t exp(-logFactor)). */
public final class Scaled extends Distribution {
    final Distribution base;
    final double logFactor;
    private final double pace;

    private Scaled(Distribution base, double logFactor) {
        this.base = base;
        this.logFactor = logFactor;
        this.pace = Math.exp(-logFactor);
    }

    public static Scaled of(Distribution base, double logFactor) {
        return new Scaled(base, Require.finite("logFactor", logFactor));
    }

    @Override
    public void evaluate(double time, double logTime, Wanted wanted, LogValues out) {
        double logAge = logTime - logFactor;
        double age = time * pace;
        base.evaluate(
                age >= Double.MIN_NORMAL && age <= Double.MAX_VALUE ? age : Math.exp(logAge), logAge, wanted, out);
        out.stretch(-logFactor);
    }

    @Override
    public double logQuantile(double logCdf, double logSurvival) {
        return logFactor + base.logQuantile(logCdf, logSurvival);
    }

    @Override
    public Tails tails() {
        Tails tails = base.tails();
        return new Tails(
                times(tails.start(), logFactor),
                tails.startPower(),
                times(tails.end(), logFactor),
                tails.endPower(),
                times(tails.rate(), -logFactor));
    }

    @Override
    public double sample(UniformRandomProvider random) {
        return times(base.sample(random), logFactor);
    }

    @Override
    void evaluateAtInfinity(LogValues out) {
        base.evaluateAtInfinity(out);
    }

    @Override
    double logMoment(double order) {
        return order * logFactor + base.logMoment(order);
    }

    /** Keeps 0 and infinity, even if the factor overflows. */
    private static double times(double value, double log) {
        return value == 0 || value == POSITIVE_INFINITY ? value : value * Math.exp(log);
    }

    @Override
    void evaluateAtQuantile(double logCdf, double logSurvival, LogValues out) {
        base.evaluateAtQuantile(logCdf, logSurvival, out);
        out.stretch(-logFactor);
    }
}

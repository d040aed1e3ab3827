package dev.lifefit.core.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.LogSpace;
import org.apache.commons.rng.UniformRandomProvider;

/** A distribution that starts later: F(t) = G(t - threshold), for threshold &ge; 0. */
public final class Shifted extends Distribution {
    final Distribution base;
    final double threshold;

    private Shifted(Distribution base, double threshold) {
        this.base = base;
        this.threshold = threshold;
    }

    public static Shifted of(Distribution base, double threshold) {
        return new Shifted(base, Require.nonNegative("threshold", threshold));
    }

    @Override
    public void evaluate(double time, double logTime, Wanted wanted, LogValues out) {
        double age = time - threshold;
        if (threshold == 0 || time == POSITIVE_INFINITY) {
            base.evaluate(time, logTime, wanted, out);
        } else if (age > 0) {
            base.evaluate(age, Math.log(age), wanted, out);
        } else {
            out.set(age == 0 ? base.logDensityAtZero() : NEGATIVE_INFINITY, NEGATIVE_INFINITY, 0);
        }
    }

    @Override
    public double logQuantile(double logCdf, double logSurvival) {
        return LogSpace.logAddExp(Math.log(threshold), base.logQuantile(logCdf, logSurvival));
    }

    @Override
    public Tails tails() {
        Tails tails = base.tails();
        return new Tails(
                tails.start() + threshold, tails.startPower(), tails.end() + threshold, tails.endPower(), tails.rate());
    }

    @Override
    public double sample(UniformRandomProvider random) {
        return threshold + base.sample(random);
    }

    @Override
    void evaluateAtInfinity(LogValues out) {
        base.evaluateAtInfinity(out);
    }

    @Override
    void evaluateAtQuantile(double logCdf, double logSurvival, LogValues out) {
        base.evaluateAtQuantile(logCdf, logSurvival, out);
    }

    @Override
    double logMoment(double order) {
        return order == 1 ? LogSpace.logAddExp(Math.log(threshold), base.logMoment(1)) : Double.NaN;
    }
}

package dev.lifefit.core.distribution;

import dev.lifefit.core.distribution.LogValues.Wanted;
import org.apache.commons.rng.UniformRandomProvider;

/** An immutable distribution of positive lifetimes, computed on the log scale so that both tails keep their digits. */
public abstract class Distribution {
    /**
     * Writes the wanted values at a positive, finite age. Outside the support they are the limits (negative infinity or
     * zero), never NaN.
     *
     * @param logTime the logarithm of {@code time}, which callers already have
     */
    public abstract void evaluate(double time, double logTime, Wanted wanted, LogValues out);

    /** The log of the age with these log tails. Both are given because only the smaller one is accurate. */
    public abstract double logQuantile(double logCdf, double logSurvival);

    public final double logDensity(double time) {
        return at(time).density;
    }

    public final double logCdf(double time) {
        return at(time).cdf;
    }

    public final double logSurvival(double time) {
        return at(time).survival;
    }

    public final double cdf(double time) {
        return Math.exp(logCdf(time));
    }

    public final double survival(double time) {
        return Math.exp(logSurvival(time));
    }

    /** The age by which a share {@code p} has failed; infinite if that share never fails. */
    public final double quantile(double p) {
        return Math.exp(logQuantile(Math.log(p), Math.log1p(-p)));
    }

    /** One random lifetime; infinite for a unit that never fails. */
    public double sample(UniformRandomProvider random) {
        return quantile(((random.nextLong() >>> 12) + 0.5) * 0x1p-52);
    }

    private LogValues at(double time) {
        LogValues values = new LogValues();
        evaluate(time, Math.log(time), Wanted.ALL, values);
        return values;
    }
}

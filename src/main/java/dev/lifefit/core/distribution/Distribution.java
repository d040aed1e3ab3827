package dev.lifefit.core.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.Supported;
import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.LogSpace;
import dev.lifefit.core.math.RandomStreams;
import dev.lifefit.core.math.TailInverse;
import org.apache.commons.rng.UniformRandomProvider;

/** An immutable distribution of positive lifetimes, computed on the log scale so that both tails keep their digits. */
@Supported("cdf, survival, hazard, quantile, logDensity, logCdf, logSurvival")
public abstract class Distribution {
    /**
     * Writes the wanted values at a positive, finite age. Outside the support they are the limits (negative infinity or
     * zero), never NaN.
     *
     * @param logTime the logarithm of {@code time}, which callers already have. It must be finite, but {@code time}
     *     itself may have underflowed or overflowed
     */
    public abstract void evaluate(double time, double logTime, Wanted wanted, LogValues out);

    /** The log of the age with these log tails. Both are given because only the smaller one is accurate. */
    public abstract double logQuantile(double logCdf, double logSurvival);

    /** The support, and how fast each tail falls. */
    public abstract Tails tails();

    public final double logDensity(double time) {
        return at(time, Wanted.DENSITY).density;
    }

    public final double logCdf(double time) {
        return at(time, Wanted.ALL).cdf;
    }

    public final double logSurvival(double time) {
        return at(time, Wanted.SURVIVAL).survival;
    }

    public final double cdf(double time) {
        return Math.exp(logCdf(time));
    }

    public final double survival(double time) {
        return Math.exp(logSurvival(time));
    }

    /** The failure rate among units of this age. */
    public final double hazard(double time) {
        return Ageing.hazard(this, time);
    }

    /** The share of units that never fail. */
    public final double neverFailing() {
        return survival(POSITIVE_INFINITY);
    }

    /** The age by which a share {@code p} has failed; infinite if that share never fails, and NaN outside [0, 1]. */
    public final double quantile(double p) {
        if (p > 0 && p < 1) {
            return Math.exp(logQuantile(Math.log(p), Math.log1p(-p)));
        }
        return p == 0 ? tails().start() : p == 1 ? tails().end() : Double.NaN;
    }

    /** One random lifetime; infinite for a unit that never fails. */
    public double sample(UniformRandomProvider random) {
        return quantile(RandomStreams.openUniform(random));
    }

    /** The values at any age. Nothing fails at or before 0, so the density there is 0. */
    final LogValues at(double time, Wanted wanted) {
        LogValues values = new LogValues();
        if (time <= 0) {
            values.setBelowSupport();
        } else if (time == POSITIVE_INFINITY) {
            evaluateAtInfinity(values);
        } else if (Double.isNaN(time)) {
            values.set(time, time, time);
        } else {
            evaluate(time, Math.log(time), wanted, values);
        }
        return values;
    }

    /** Writes the limits at great ages, which differ from the default only if some units never fail. */
    void evaluateAtInfinity(LogValues out) {
        out.setAboveSupport();
    }

    /** The limit of the log density as the age falls to 0. */
    final double logDensityAtZero() {
        Tails tails = tails();
        if (tails.start() > 0 || tails.startPower() > 1) {
            return NEGATIVE_INFINITY;
        }
        return tails.startPower() < 1 ? POSITIVE_INFINITY : logDensity(Double.MIN_NORMAL);
    }

    /** The log of a moment that exists, in closed form; NaN where there is none and quadrature must serve. */
    double logMoment(double order) {
        return Double.NaN;
    }

    /** All values at the age with these log tails. Overridden where that age could round onto an end of the support. */
    void evaluateAtQuantile(double logCdf, double logSurvival, LogValues out) {
        double logTime = logQuantile(logCdf, logSurvival);
        evaluate(Math.exp(logTime), logTime, Wanted.ALL, out);
    }

    /** The log of the age at which log H has this value. */
    final double logQuantileAtLogHazard(double logCumulative) {
        LogValues tails = new LogValues();
        tails.setTailsFromLogHazard(logCumulative);
        return logQuantile(tails.cdf, tails.survival);
    }

    /** {@link #logQuantile} by root-finding, from a guess at it. */
    final double solveLogQuantile(double logCdf, double logSurvival, double guess) {
        LogValues values = new LogValues();
        TailInverse.Law law = (logTime, out) -> {
            evaluate(Math.exp(logTime), logTime, Wanted.ALL, values);
            out.cdf = values.cdf;
            out.survival = values.survival;
            out.hazard = values.hazard + logTime;
            out.reversedHazard = values.reversedHazard + logTime;
        };
        return TailInverse.solve(law, logCdf, logSurvival, guess, 2);
    }

    /** log H = log(-log S), from whichever tail is smaller. */
    static double logCumulativeHazard(double logCdf, double logSurvival) {
        if (logCdf < LogSpace.LOG_EPSILON) {
            return logCdf;
        }
        return Math.log(logCdf < logSurvival ? -LogSpace.log1mexp(logCdf) : -logSurvival);
    }

    /** log(-log F), from whichever tail is smaller. */
    static double logReversedHazard(double logCdf, double logSurvival) {
        double mirroredLower = logSurvival;
        double mirroredUpper = logCdf;
        return logCumulativeHazard(mirroredLower, mirroredUpper);
    }

    /** log(F / S), from whichever tail is smaller. */
    static double logOdds(double logCdf, double logSurvival) {
        return logCdf < logSurvival ? logCdf - LogSpace.log1mexp(logCdf) : LogSpace.log1mexp(logSurvival) - logSurvival;
    }

    /** The age at which the cumulative hazard has this moderate value. */
    double ageAtHazard(double cumulative) {
        return Math.exp(logQuantileAtLogHazard(Math.log(cumulative)));
    }
}

package dev.lifefit.core.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.LogSpace;

/** Quantities that depend on an age: rates at it, and lifetimes before and after it. */
final class Ageing {
    /**
     * Once the cumulative hazard and age times hazard both pass this, what remains is exponential to within its square,
     * and too short to get by subtracting ages.
     */
    private static final double FAR = 1e5;

    private Ageing() {}

    /** At age 0, the limit from above. */
    static double logDensity(Distribution distribution, double time) {
        return time == 0 ? distribution.logDensityAtZero() : distribution.logDensity(time);
    }

    static double hazard(Distribution distribution, double time) {
        if (time == 0) {
            return Math.exp(distribution.logDensityAtZero());
        }
        LogValues values = distribution.at(time, Wanted.HAZARD);
        if (values.survival == NEGATIVE_INFINITY && values.hazard == NEGATIVE_INFINITY) {
            return time > distribution.tails().end() ? Double.NaN : POSITIVE_INFINITY;
        }
        return Math.exp(values.hazard);
    }

    static double restrictedMean(Distribution distribution, double time) {
        return Math.exp(Moments.logIncomplete(distribution, 1, time)) + time * distribution.survival(time);
    }

    static double meanResidualLife(Distribution distribution, double time) {
        Tails tails = distribution.tails();
        if (time >= tails.end()) {
            return Double.NaN;
        }
        if (time <= tails.start() || !tails.hasMoment(1)) {
            return Moments.mean(distribution) - time;
        }
        double logSurvival = distribution.logSurvival(time);
        if (isFar(distribution, time, logSurvival)) {
            return 1 / hazard(distribution, time + 1 / hazard(distribution, time));
        }
        double logNow = Math.log(time);
        return Math.exp(Expectations.logAbove(distribution, time, logTime -> LogSpace.logSubtractExp(logTime, logNow))
                - logSurvival);
    }

    static double meanWaitingTime(Distribution distribution, double time) {
        if (time <= distribution.tails().start()) {
            return Double.NaN;
        }
        LogValues now = distribution.at(time, Wanted.ALL);
        double logNow = Math.log(time);
        if (now.cdf < -FAR && now.reversedHazard + logNow > Math.log(FAR)) {
            return Math.exp(-distribution.at(time - Math.exp(-now.reversedHazard), Wanted.ALL).reversedHazard);
        }
        return time
                * Math.exp(Expectations.logBelow(distribution, time, logTime -> LogSpace.log1mexp(logTime - logNow))
                        - now.cdf);
    }

    static double quantileResidualLife(Distribution distribution, double p, double time) {
        if (time >= distribution.tails().end()) {
            return Double.NaN;
        }
        LogValues now = distribution.at(time, Wanted.ALL);
        double cumulative = -Math.log1p(-p);
        if (isFar(distribution, time, now.survival)) {
            return cumulative / hazard(distribution, time + 0.5 * cumulative / hazard(distribution, time));
        }
        double logCdf = LogSpace.logAddExp(now.cdf, now.survival + Math.log(p));
        return Math.max(0, Math.exp(distribution.logQuantile(logCdf, now.survival - cumulative)) - time);
    }

    private static boolean isFar(Distribution distribution, double time, double logSurvival) {
        return logSurvival < -FAR && time * hazard(distribution, time) > FAR;
    }
}

package dev.lifefit.core.distribution;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.math.LogSpace;
import dev.lifefit.core.math.Quadrature;
import java.util.function.DoubleUnaryOperator;

/** Moments and their relatives: in closed form where the distribution has one, and infinite where they do not exist. */
final class Moments {
    /** A standardised central moment below this has lost too many digits to cancellation among raw moments. */
    private static final double LEAST_FROM_RAW = 1e-3;

    private Moments() {}

    static double mean(Distribution distribution) {
        return Math.exp(logRaw(distribution, 1));
    }

    static double logRaw(Distribution distribution, double order) {
        if (order == 0) {
            return 0;
        }
        if (!distribution.tails().hasMoment(order)) {
            return POSITIVE_INFINITY;
        }
        double closed = distribution.logMoment(order);
        return Double.isNaN(closed) ? Expectations.logTotal(distribution, logTime -> order * logTime) : closed;
    }

    /** log E[T^order; T &le; time]. */
    static double logIncomplete(Distribution distribution, double order, double time) {
        if (order < 0 && time > 0 && !distribution.tails().hasMoment(order)) {
            return POSITIVE_INFINITY;
        }
        return Expectations.logBelow(distribution, time, logTime -> order == 0 ? 0 : order * logTime);
    }

    static double variance(Distribution distribution) {
        Distribution unshifted = unshifted(distribution);
        if (!unshifted.tails().hasMoment(2)) {
            return POSITIVE_INFINITY;
        }
        double logMean = logRaw(unshifted, 1);
        return Math.exp(2 * logMean + logRelativeVariance(unshifted, logMean));
    }

    /** The central moment of order 3 or 4 over that power of the standard deviation. */
    static double standardised(Distribution distribution, int order) {
        Distribution unshifted = unshifted(distribution);
        if (!unshifted.tails().hasMoment(order)) {
            return POSITIVE_INFINITY;
        }
        double logMean = logRaw(unshifted, 1);
        double logUnit = 0.5 * order * logRelativeVariance(unshifted, logMean);
        if (logUnit < Math.log(LEAST_FROM_RAW)) {
            double below = Math.exp(logDeviation(unshifted, logMean, order, false) - logUnit);
            return Math.exp(logDeviation(unshifted, logMean, order, true) - logUnit)
                    + (order % 2 == 0 ? below : -below);
        }
        double second = Math.exp(logRaw(unshifted, 2) - 2 * logMean - logUnit);
        double third = Math.exp(logRaw(unshifted, 3) - 3 * logMean - logUnit);
        if (order == 3 || third == POSITIVE_INFINITY) {
            return third - 3 * second + 2 * Math.exp(-logUnit);
        }
        return Math.exp(logRaw(unshifted, 4) - 4 * logMean - logUnit) - 4 * third + 6 * second - 3 * Math.exp(-logUnit);
    }

    static double deviationAboutMean(Distribution distribution) {
        Distribution unshifted = unshifted(distribution);
        double logMean = logRaw(unshifted, 1);
        return logMean > Math.log(Double.MAX_VALUE)
                ? POSITIVE_INFINITY
                : 2 * Math.exp(logMean + logDeviation(unshifted, logMean, 1, false));
    }

    static double deviationAboutMedian(Distribution distribution) {
        Distribution unshifted = unshifted(distribution);
        if (!unshifted.tails().hasMoment(1)) {
            return POSITIVE_INFINITY;
        }
        double logMedian = unshifted.logQuantile(-LogSpace.LOG_2, -LogSpace.LOG_2);
        return Math.exp(logMedian + logAbsoluteDeviation(unshifted, logMedian, 1));
    }

    static double generating(Distribution distribution, double s) {
        if (s == 0) {
            return 1;
        }
        if (s > 0 && s >= distribution.tails().rate()) {
            return POSITIVE_INFINITY;
        }
        return Math.exp(Expectations.logTotal(distribution, logTime -> s * Math.exp(logTime)));
    }

    /** The share of all lifetime that the shortest-lived share p accounts for; 0 where the mean is infinite. */
    static double lorenz(Distribution distribution, double p) {
        double logMean = logRaw(distribution, 1);
        if (logMean == POSITIVE_INFINITY) {
            return 0;
        }
        // Over probability, not up to an age: the quantile may underflow, or round onto an end of the support.
        LogValues share = new LogValues();
        double logP = Math.log(p);
        DoubleUnaryOperator logIntegrand = logOdds -> {
            share.setTailsFromLogOdds(logOdds);
            double logSurvival = LogSpace.logAddExp(Math.log1p(-p), logP + share.survival);
            return distribution.logQuantile(logP + share.cdf, logSurvival) + share.cdf + share.survival;
        };
        return p * Math.exp(Quadrature.logIntegral(logIntegrand, 0, Expectations.LOGISTIC_SCALE) - logMean);
    }

    private static double logRelativeVariance(Distribution distribution, double logMean) {
        double logRatio = logRaw(distribution, 2) - 2 * logMean;
        return logRatio < LEAST_FROM_RAW ? logAbsoluteDeviation(distribution, logMean, 2) : LogSpace.logExpm1(logRatio);
    }

    private static double logAbsoluteDeviation(Distribution distribution, double logCentre, int order) {
        return LogSpace.logAddExp(
                logDeviation(distribution, logCentre, order, false),
                logDeviation(distribution, logCentre, order, true));
    }

    /** log E[|T / centre - 1|^order] over one side of the centre. */
    private static double logDeviation(Distribution distribution, double logCentre, int order, boolean above) {
        double centre = Math.exp(logCentre);
        if (above) {
            return Expectations.logAbove(
                    distribution, centre, logTime -> order * LogSpace.logExpm1(Math.max(0, logTime - logCentre)));
        }
        return Expectations.logBelow(distribution, centre, logTime -> order * LogSpace.log1mexp(logTime - logCentre));
    }

    /** A threshold changes no deviation, and would only use up digits. */
    private static Distribution unshifted(Distribution distribution) {
        return distribution instanceof Shifted shifted ? shifted.base : distribution;
    }
}

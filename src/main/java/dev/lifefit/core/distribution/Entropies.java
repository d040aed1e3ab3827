package dev.lifefit.core.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.LogSpace;
import dev.lifefit.core.math.Quadrature;
import java.util.function.DoubleUnaryOperator;

/**
 * Differential entropies in nats. They are undefined if some units never fail.
 *
 * <p>A mixture's are those of its components, corrected by an integral over the narrower one. An integral over the
 * wider one could step over the other.
 */
final class Entropies {
    /** The substitution in {@link #mean} then reaches log-odds of 82, where the weight is 1e-36. */
    private static final int REACH = 4;

    /** A function of the age at two log tails. */
    private interface AtQuantile {
        double value(double logCdf, double logSurvival);
    }

    /** A mixture's components and their log weights, by width. */
    private record Parts(Distribution narrow, double logNarrow, Distribution wide, double logWide) {
        static Parts of(Mixture m) {
            return QuantileShapes.logQuartileRange(m.first) < QuantileShapes.logQuartileRange(m.second)
                    ? new Parts(m.first, m.logFirst, m.second, m.logSecond)
                    : new Parts(m.second, m.logSecond, m.first, m.logFirst);
        }

        /** The log of the wide part of the density over the narrow part, at a quantile of the narrow one. */
        double logRatio(double logCdf, double logSurvival) {
            LogValues values = new LogValues();
            double logTime = narrow.logQuantile(logCdf, logSurvival);
            wide.evaluate(Math.exp(logTime), logTime, Wanted.DENSITY, values);
            return logWide + values.density - logNarrow - logDensity(narrow, logCdf, logSurvival);
        }
    }

    private Entropies() {}

    static double shannon(Distribution distribution) {
        if (isDefective(distribution)) {
            return Double.NaN;
        }
        if (distribution instanceof Scaled scaled) {
            return shannon(scaled.base) + scaled.logFactor;
        }
        if (distribution instanceof Shifted shifted) {
            return shannon(shifted.base);
        }
        if (distribution instanceof Mixture mixture) {
            Parts parts = Parts.of(mixture);
            double overlap =
                    mean(parts.narrow(), (logCdf, logSurvival) -> overlap(parts.logRatio(logCdf, logSurvival)));
            return Math.exp(parts.logNarrow()) * (shannon(parts.narrow()) - parts.logNarrow() - overlap)
                    + Math.exp(parts.logWide()) * (shannon(parts.wide()) - parts.logWide());
        }
        return -mean(distribution, (logCdf, logSurvival) -> logDensity(distribution, logCdf, logSurvival));
    }

    static double renyi(Distribution distribution, double order) {
        if (order == 1 || isDefective(distribution)) {
            return shannon(distribution);
        }
        return logPowerIntegral(distribution, order) / (1 - order);
    }

    /** The log of the integral of the density to this power. */
    private static double logPowerIntegral(Distribution distribution, double order) {
        if (diverges(distribution, order)) {
            return POSITIVE_INFINITY;
        }
        if (distribution instanceof Scaled scaled) {
            return logPowerIntegral(scaled.base, order) + (1 - order) * scaled.logFactor;
        }
        if (distribution instanceof Shifted shifted) {
            return logPowerIntegral(shifted.base, order);
        }
        if (distribution instanceof Mixture mixture) {
            Parts parts = Parts.of(mixture);
            double added =
                    logMean((logCdf, logSurvival) -> (order - 1) * logDensity(parts.narrow(), logCdf, logSurvival)
                            + logPowerGain(parts.logRatio(logCdf, logSurvival), order));
            return LogSpace.logAddExp(
                    order * parts.logNarrow() + added, order * parts.logWide() + logPowerIntegral(parts.wide(), order));
        }
        return logMean((logCdf, logSurvival) -> (order - 1) * logDensity(distribution, logCdf, logSurvival));
    }

    private static boolean isDefective(Distribution distribution) {
        return distribution.logSurvival(POSITIVE_INFINITY) > NEGATIVE_INFINITY;
    }

    private static boolean diverges(Distribution distribution, double order) {
        if (distribution instanceof Mixture mixture) {
            return diverges(mixture.first, order) || diverges(mixture.second, order);
        }
        Tails tails = distribution.tails();
        boolean atEnd = tails.end() < POSITIVE_INFINITY
                ? order * (1 - tails.endPower()) >= 1
                : order * (1 + tails.endPower()) <= 1;
        return atEnd || order * (1 - tails.startPower()) >= 1;
    }

    /** log(1 + r) + r log(1 + 1 / r), from log r. */
    private static double overlap(double logRatio) {
        if (logRatio > -LogSpace.LOG_EPSILON) {
            return logRatio + 1;
        }
        return logRatio == NEGATIVE_INFINITY
                ? 0
                : LogSpace.log1pexp(logRatio) + Math.exp(logRatio) * LogSpace.log1pexp(-logRatio);
    }

    /** log((1 + r)^order - r^order), from log r. */
    private static double logPowerGain(double logRatio, double order) {
        if (logRatio > -2 * LogSpace.LOG_EPSILON) {
            return Math.log(order) + (order - 1) * logRatio;
        }
        return order * LogSpace.log1pexp(logRatio) + LogSpace.log1mexp(-order * LogSpace.log1pexp(-logRatio));
    }

    private static double logDensity(Distribution distribution, double logCdf, double logSurvival) {
        LogValues values = new LogValues();
        distribution.evaluateAtQuantile(logCdf, logSurvival, values);
        return values.density;
    }

    /** The mean of a function of either sign that grows as a log density does. */
    private static double mean(Distribution distribution, AtQuantile function) {
        LogValues tails = new LogValues();
        DoubleUnaryOperator integrand = v -> {
            tails.setTailsFromLogOdds(Expectations.LOGISTIC_SCALE * Math.sinh(v));
            double weight = Math.exp(tails.cdf + tails.survival) * Expectations.LOGISTIC_SCALE * Math.cosh(v);
            return weight == 0 ? 0 : weight * function.value(tails.cdf, tails.survival);
        };
        // A tail heavier than every power has log densities that can outgrow the weight for a long way.
        int reach = distribution.tails().endPower() == 0 ? 2 * REACH : REACH;
        return Quadrature.integrate(integrand, -REACH, reach, REACH + reach, 1);
    }

    private static double logMean(AtQuantile logFunction) {
        LogValues tails = new LogValues();
        DoubleUnaryOperator logIntegrand = logOdds -> {
            tails.setTailsFromLogOdds(logOdds);
            return logFunction.value(tails.cdf, tails.survival) + tails.cdf + tails.survival;
        };
        return Quadrature.logIntegral(logIntegrand, 0, Expectations.LOGISTIC_SCALE);
    }
}

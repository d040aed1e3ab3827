package dev.lifefit.core.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.LogSpace;
import dev.lifefit.core.math.Quadrature;
import java.util.function.DoubleUnaryOperator;

/**
 * Logs of expected values of positive functions, each given as log g of log t. Units that never fail count as 0.
 *
 * <p>The integrals run over the log-odds of the cdf, not over age. There every distribution has the same smooth weight,
 * whatever its scale, spread, threshold or end point.
 */
final class Expectations {
    /** Suits the logistic weight, whose poles lie at a distance of pi. */
    static final double LOGISTIC_SCALE = 3;

    private static final double RESOLUTION = 1e-13;

    private Expectations() {}

    /** log E[g(T)]. */
    static double logTotal(Distribution distribution, DoubleUnaryOperator logG) {
        return logPart(distribution, POSITIVE_INFINITY, false, logG);
    }

    /** log E[g(T); T &le; time]. */
    static double logBelow(Distribution distribution, double time, DoubleUnaryOperator logG) {
        return logPart(distribution, time, false, logG);
    }

    /** log E[g(T); T &gt; time], where every unit fails in the end. */
    static double logAbove(Distribution distribution, double time, DoubleUnaryOperator logG) {
        return logPart(distribution, time, true, logG);
    }

    /** Where some units never fail, the age past which the cdf is its limit to rounding, so that quantiles are noise. */
    private static double logLastFailure(Distribution distribution) {
        LogValues limit = distribution.at(POSITIVE_INFINITY, Wanted.ALL);
        if (limit.survival == NEGATIVE_INFINITY) {
            return POSITIVE_INFINITY;
        }
        return distribution.logQuantile(limit.cdf * (1 + RESOLUTION), limit.survival * (1 - RESOLUTION));
    }

    private static double logPart(Distribution distribution, double time, boolean above, DoubleUnaryOperator logG) {
        // Each component has a smooth quantile function, where the whole may have a step.
        if (distribution instanceof Mixture mixture) {
            return LogSpace.logAddExp(
                    mixture.logFirst + logPart(mixture.first, time, above, logG),
                    mixture.logSecond + logPart(mixture.second, time, above, logG));
        }
        if (distribution instanceof Cure cure) {
            return cure.logP + logPart(cure.base, time, above, logG);
        }
        LogValues cut = distribution.at(time, Wanted.ALL);
        double logMass = above ? cut.survival : cut.cdf;
        double logRest = above ? cut.cdf : cut.survival;
        if (logMass == NEGATIVE_INFINITY) {
            return logMass;
        }
        double logCut = Math.min(Math.log(time), logLastFailure(distribution));
        LogValues share = new LogValues();
        DoubleUnaryOperator logIntegrand = logOdds -> {
            share.setTailsFromLogOdds(logOdds);
            double outer = logMass + share.cdf;
            double inner = LogSpace.logAddExp(logRest, logMass + share.survival);
            double logTime = above
                    ? Math.max(logCut, distribution.logQuantile(inner, outer))
                    : Math.min(logCut, distribution.logQuantile(outer, inner));
            return logG.applyAsDouble(logTime) + share.cdf + share.survival;
        };
        return logMass + Quadrature.logIntegral(logIntegrand, 0, LOGISTIC_SCALE);
    }
}

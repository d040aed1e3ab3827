package dev.lifefit.core.distribution;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.math.IncompleteBeta;
import dev.lifefit.core.math.Quadrature;
import java.util.function.DoubleUnaryOperator;

/** The rank-th shortest of a number of independent lifetimes. */
final class OrderStatistics {
    private OrderStatistics() {}

    static double mean(Distribution distribution, double rank, double size) {
        double fromTop = size - rank + 1;
        if (!distribution.tails().raised(rank, fromTop).hasMoment(1)) {
            return POSITIVE_INFINITY;
        }
        IncompleteBeta weight = IncompleteBeta.of(rank, fromTop);
        LogValues tails = new LogValues();
        DoubleUnaryOperator logIntegrand = logOdds -> {
            tails.setTailsFromLogOdds(logOdds);
            return distribution.logQuantile(tails.cdf, tails.survival) + weight.logDensity(tails.cdf, tails.survival);
        };
        return Math.exp(
                Quadrature.logIntegral(logIntegrand, Math.log(rank / fromTop), 2 * Math.sqrt(1 / rank + 1 / fromTop)));
    }

    static double density(Distribution distribution, double rank, double size, double time) {
        return Math.exp(Ageing.logDensity(BetaG.of(distribution, rank, size - rank + 1), time));
    }
}

package dev.lifefit.core.distribution;

import dev.lifefit.core.math.LogSpace;

/** Measures of shape and inequality made of quantiles, which exist however heavy the tail. */
final class QuantileShapes {
    private QuantileShapes() {}

    /** MacGillivray's skewness, which is Bowley's at u = 1/4. */
    static double skewness(Distribution distribution, double u) {
        double top = logQuantile(distribution, 1 - u);
        double upperGap = -Math.expm1(logQuantile(distribution, 0.5) - top);
        double range = -Math.expm1(logQuantile(distribution, u) - top);
        return 2 * upperGap / range - 1;
    }

    static double moorsKurtosis(Distribution distribution) {
        return Math.exp(logGap(distribution, 5, 7) - logGap(distribution, 2, 6))
                + Math.exp(logGap(distribution, 1, 3) - logGap(distribution, 2, 6));
    }

    /** Q(p) / Q(reference), from which Prendergast and Staudte's Lorenz curves are made. */
    static double ratio(Distribution distribution, double p, double reference) {
        return Math.exp(logQuantile(distribution, p) - logQuantile(distribution, reference));
    }

    static double logQuartileRange(Distribution distribution) {
        return logGap(distribution, 2, 6);
    }

    private static double logGap(Distribution distribution, int lowerOctile, int upperOctile) {
        return LogSpace.logSubtractExp(
                logQuantile(distribution, upperOctile / 8.0), logQuantile(distribution, lowerOctile / 8.0));
    }

    private static double logQuantile(Distribution distribution, double p) {
        return distribution.logQuantile(Math.log(p), Math.log1p(-p));
    }
}

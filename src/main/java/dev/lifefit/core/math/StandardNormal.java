package dev.lifefit.core.math;

import static java.lang.Double.POSITIVE_INFINITY;

import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution on the log scale, to about 1e-15 however far out. */
public final class StandardNormal {
    private static final double SQRT_2 = Math.sqrt(2);
    private static final double SQRT_HALF_PI = Math.sqrt(Math.PI / 2);
    private static final double LOG_SMALLEST_NORMAL = -700;

    private StandardNormal() {}

    public static double logDensity(double z) {
        return -0.5 * z * z - LogSpace.HALF_LOG_2_PI;
    }

    public static double logCdf(double z) {
        double smaller = logDensity(z) + Math.log(millsRatio(Math.abs(z)));
        return z <= 0 ? smaller : Math.log1p(-Math.exp(smaller));
    }

    public static double logSurvival(double z) {
        return logCdf(-z);
    }

    public static double cdf(double z) {
        return Math.exp(logCdf(z));
    }

    /** Survival over density. */
    public static double millsRatio(double z) {
        return SQRT_HALF_PI * Erfcx.value(z / SQRT_2);
    }

    public static void tails(double z, LogTails out) {
        out.setFromLower(logDensity(z), Math.log(millsRatio(Math.abs(z))));
        if (z > 0) {
            out.mirror();
        }
    }

    public static double quantile(double p) {
        return -SQRT_2 * InverseErfc.value(2 * p);
    }

    /** The point with these log tails, of which the smaller is used. */
    public static double quantile(double logCdf, double logSurvival) {
        return logCdf < logSurvival ? -upperQuantile(logCdf) : upperQuantile(logSurvival);
    }

    private static double upperQuantile(double logTail) {
        if (logTail > LOG_SMALLEST_NORMAL) {
            return -quantile(Math.exp(logTail));
        }
        // Each pass gains a factor of z squared, which is over 1,000 here.
        double z = SQRT_2 * Math.sqrt(-logTail);
        for (int pass = 0; pass < 5 && z < POSITIVE_INFINITY; pass++) {
            z = SQRT_2 * Math.sqrt(Math.log(millsRatio(z)) - LogSpace.HALF_LOG_2_PI - logTail);
        }
        return z;
    }
}

package dev.lifefit.core.fit;

import dev.lifefit.core.InvalidInputException;
import dev.lifefit.core.distribution.Distribution;
import dev.lifefit.core.distribution.LogValues;
import dev.lifefit.core.distribution.LogValues.Wanted;
import org.jspecify.annotations.Nullable;

/** What one unit of each kind adds to a log-likelihood. */
final class Contributions {
    /** Below this share of a tail, the difference of two tails has fewer digits than the density gives. */
    private static final double NARROW_INTERVAL = 1e-7;

    private final LogValues values = new LogValues();

    /** The model's distribution, or null where the values are outside its range. */
    static @Nullable Distribution distributionOrNull(Model model, double[] values) {
        for (double value : values) {
            // A subnormal number has too few digits for a likelihood to be smooth in it.
            if (!Double.isFinite(value) || (value != 0 && Math.abs(value) < Double.MIN_NORMAL)) {
                return null;
            }
        }
        try {
            return model.distribution(values);
        } catch (InvalidInputException outsideRange) {
            return null;
        }
    }

    double failure(Distribution distribution, double time, double logTime) {
        distribution.evaluate(time, logTime, Wanted.DENSITY, values);
        return values.density;
    }

    double survival(Distribution distribution, double time, double logTime) {
        distribution.evaluate(time, logTime, Wanted.SURVIVAL, values);
        return values.survival;
    }

    double interval(Distribution distribution, double lower, double logLower, double upper, double logUpper) {
        distribution.evaluate(upper, logUpper, Wanted.ALL, values);
        if (lower == 0) {
            return values.cdf;
        }
        double cdfAbove = values.cdf;
        double survivalAbove = values.survival;
        double densityAbove = values.density;
        distribution.evaluate(lower, logLower, Wanted.ALL, values);
        boolean lowerTail = cdfAbove < values.survival;
        double larger = lowerTail ? cdfAbove : values.survival;
        double share = -Math.expm1((lowerTail ? values.cdf : survivalAbove) - larger);
        if (share < NARROW_INTERVAL && upper - lower < 1e-4 * upper) {
            return (densityAbove + values.density) / 2 + Math.log(upper - lower);
        }
        return share > 0 ? larger + Math.log(share) : Double.NEGATIVE_INFINITY;
    }
}

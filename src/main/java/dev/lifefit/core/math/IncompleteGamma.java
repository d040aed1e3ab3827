package dev.lifefit.core.math;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.InvalidInputException;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * The regularized incomplete gamma functions P(a, x) and Q(a, x) of one shape, as logarithms good to about 1e-13.
 * Densities and hazards are those of log x.
 *
 * <p>Written here because Commons Numbers returns 0 for Q(2.5, 800), cannot take an argument that underflows, and
 * repeats the shape's set-up in every call.
 */
public final class IncompleteGamma {
    private static final double EPSILON = 1e-16;
    private static final int MAX_TERMS = 100;

    /** Below this shape P can be so near 1 that Q needs a series of its own. */
    private static final double SMALL_SHAPE = 0.5;

    private final double shape;
    private final double logShape;
    private final double logPeak;
    private final double logFactorial;
    private final @Nullable UniformExpansion expansion;

    private IncompleteGamma(double shape) {
        this.shape = shape;
        this.logShape = Math.log(shape);
        double remainder = Polygamma.stirlingRemainder(shape);
        this.logPeak = 0.5 * logShape - LogSpace.HALF_LOG_2_PI - remainder;
        this.logFactorial =
                shape < SMALL_SHAPE ? Polygamma.logGammaRatio(1, shape) : (shape + 1) * logShape - shape - logPeak;
        this.expansion = shape >= UniformExpansion.MIN_SHAPE ? new UniformExpansion(shape) : null;
    }

    public static IncompleteGamma of(double shape) {
        if (!(shape > 0 && shape < POSITIVE_INFINITY)) {
            throw new InvalidInputException("a gamma shape must be a positive number, not " + shape);
        }
        return new IncompleteGamma(shape);
    }

    public double shape() {
        return shape;
    }

    /** log P(a, x), from log x. */
    public double logLower(double logX) {
        LogTails out = new LogTails();
        tails(Math.exp(logX), logX, out);
        return out.cdf;
    }

    /** log Q(a, x), from log x. */
    public double logUpper(double logX) {
        LogTails out = new LogTails();
        tails(Math.exp(logX), logX, out);
        return out.survival;
    }

    /** The log of x^a exp(-x) / Gamma(a). The argument may have underflowed or overflowed where its log has not. */
    public double logDensity(double x, double logX) {
        return logPeak - fall(x, logX);
    }

    /** As {@link #logDensity}, from log(x / a), which keeps its digits however large the shape. */
    public double logDensityAtLogRatio(double logRatio) {
        return logPeak - shape * LogSpace.expm1mx(logRatio);
    }

    public void tails(double x, double logX, LogTails out) {
        tails(x, logX, fall(x, logX), x < shape, out);
    }

    /** As {@link #tails}, from log(x / a). */
    public void tailsAtLogRatio(double logRatio, LogTails out) {
        double x = shape * Math.exp(logRatio);
        tails(x, logShape + logRatio, shape * LogSpace.expm1mx(logRatio), logRatio < 0, out);
    }

    /** The log of the argument with these log tails, of which the smaller is used. */
    public double logInverse(double logLower, double logUpper) {
        return logShape + logRatioInverse(logLower, logUpper);
    }

    /** As {@link #logInverse}, but log(x / a). */
    public double logRatioInverse(double logLower, double logUpper) {
        double logP = logLower < logUpper ? logLower : LogSpace.log1mexp(logUpper);
        double powerLaw = (logP + logFactorial) / shape;
        if (powerLaw < LogSpace.LOG_EPSILON) {
            return powerLaw - logShape;
        }
        double start = powerLaw - logShape;
        if (logUpper < -10 * (shape + 1) + Math.min(0, logShape)) {
            start = Math.log(-logUpper) - logShape;
        } else if (shape > SMALL_SHAPE) {
            // Wilson and Hilferty: the cube root is nearly normal.
            double root = StandardNormal.quantile(logLower, logUpper) / (3 * Math.sqrt(shape)) - 1 / (9 * shape);
            start = root > -1 ? Math.max(start, 3 * Math.log1p(root)) : start;
        }
        return TailInverse.solve(this::tailsAtLogRatio, logLower, logUpper, start, Math.min(2, 4 / Math.sqrt(shape)));
    }

    /** The log of a gamma variate, which for a small shape would itself underflow. */
    public double logSample(UniformRandomProvider random) {
        double lifted = shape < 1 ? shape + 1 : shape;
        double log = Math.log(
                AhrensDieterMarsagliaTsangGammaSampler.of(random, lifted, 1).sample());
        return shape < 1 ? log - ZigguratSampler.Exponential.of(random).sample() / shape : log;
    }

    /** How far the log density lies below its peak at x = a. */
    private double fall(double x, double logX) {
        if (expansion != null && Math.abs(x - shape) < 0.35 * shape) {
            return -shape * LogSpace.log1pmx((x - shape) / shape);
        }
        return x == POSITIVE_INFINITY ? x : x - shape - shape * (logX - logShape);
    }

    private void tails(double x, double logX, double fall, boolean belowPeak, LogTails out) {
        double logDensity = logPeak - fall;
        if (x == POSITIVE_INFINITY) {
            out.setFromUpper(NEGATIVE_INFINITY, -Math.min(logX, Double.MAX_VALUE));
        } else if (expansion != null && 2 * fall <= shape) {
            double z = Math.sqrt(2 * fall);
            out.setFromLower(logDensity, Math.log(expansion.tailRatio(z, belowPeak)));
            if (!belowPeak) {
                out.mirror();
            }
        } else if (shape < SMALL_SHAPE && x < 2) {
            double correction = Math.log1p(shape * alternatingSeries(x));
            double logP = shape * logX - logFactorial + correction;
            out.set(logDensity, logP, LogSpace.log1mexp(logP));
            out.reversedHazard = logShape - x - correction;
        } else if (x < shape + 2 && (expansion == null || belowPeak)) {
            out.setFromLower(logDensity, Math.log(lowerSeries(x)) - logShape);
        } else {
            out.setFromUpper(logDensity, -Math.log(upperFraction(x)));
        }
    }

    /** The sum over n &ge; 1 of (-x)^n / (n! (a + n)). */
    private double alternatingSeries(double x) {
        double term = -x;
        double sum = term / (shape + 1);
        for (int n = 2; Math.abs(term) > EPSILON * -sum; n++) {
            term *= -x / n;
            sum += term / (shape + n);
        }
        return sum;
    }

    /** The sum over n &ge; 0 of x^n / ((a + 1) ... (a + n)). */
    private double lowerSeries(double x) {
        double term = 1;
        double sum = 1;
        for (int n = 1; term > EPSILON * sum; n++) {
            term *= x / (shape + n);
            sum += term;
        }
        return sum;
    }

    /** Legendre's continued fraction for density over Q, by forward recurrence, which needs no division. */
    private double upperFraction(double x) {
        double first = x + 1 - shape;
        double unit = 1 / first;
        double top = 1;
        double lastTop = 1;
        double bottom = 1;
        double lastBottom = 0;
        double determinant = 1;
        for (int n = 1; n < MAX_TERMS && Math.abs(determinant) > EPSILON * Math.abs(top * lastBottom); n++) {
            double numerator = n * unit * ((shape - n) * unit);
            double denominator = 1 + 2 * n * unit;
            double nextTop = denominator * top + numerator * lastTop;
            double nextBottom = denominator * bottom + numerator * lastBottom;
            lastTop = top;
            lastBottom = bottom;
            top = nextTop;
            bottom = nextBottom;
            determinant *= numerator;
        }
        return first * (top / bottom);
    }
}

package dev.lifefit.core.math;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.InvalidInputException;
import org.apache.commons.numbers.gamma.LogBeta;

/**
 * The regularized incomplete beta function I_x(a, b) and its complement for one pair of shapes, as logarithms good to
 * about 1e-12. The argument is given as log x and log y, with y = 1 - x. Densities and hazards are those of log(x / y).
 *
 * <p>Written here because Commons Numbers has no log form: its tails underflow, and so does an argument that a small
 * shape would bring back into range.
 */
public final class IncompleteBeta {
    private static final double EPSILON = 2e-16;
    private static final int MAX_TERMS = 100_000;

    /** Below this shape one tail can be so near 1 that the other needs a series of its own. */
    private static final double SMALL_SHAPE = 0.1;

    /** With both shapes above this, the density is written about its peak so that large terms do not cancel. */
    private static final double LARGE_SHAPE = 30;

    private final double a;
    private final double b;
    private final double logBeta;
    private final double logPeak;
    private final double logATimesBeta;
    private final double logBTimesBeta;

    private IncompleteBeta(double a, double b) {
        this.a = a;
        this.b = b;
        this.logBeta = LogBeta.value(a, b);
        this.logPeak = Math.min(a, b) > LARGE_SHAPE ? logPeak(a, b) : Double.NaN;
        this.logATimesBeta = logShapeTimesBeta(a, b, logBeta);
        this.logBTimesBeta = logShapeTimesBeta(b, a, logBeta);
    }

    public static IncompleteBeta of(double a, double b) {
        if (!(a > 0 && b > 0 && a + b < POSITIVE_INFINITY)) {
            throw new InvalidInputException("beta shapes must be positive numbers, not " + a + " and " + b);
        }
        return new IncompleteBeta(a, b);
    }

    /** The log of x^a y^b / B(a, b). */
    public double logDensity(double logX, double logY) {
        if (Double.isNaN(logPeak)) {
            return a * logX + b * logY - logBeta;
        }
        double shortfall = a * Math.exp(logY) - b * Math.exp(logX);
        return logPeak + fall(a, b, -shortfall, logX) + fall(b, a, shortfall, logY);
    }

    public void tails(double logX, double logY, LogTails out) {
        double x = Math.exp(logX);
        double y = Math.exp(logY);
        double logDensity = logDensity(logX, logY);
        if (x * (b + 1) < y * (a + 1)) {
            nearTail(a, b, x, y, a * logX - logATimesBeta, logDensity, out);
        } else {
            nearTail(b, a, y, x, b * logY - logBTimesBeta, logDensity, out);
            out.mirror();
        }
    }

    /** As {@link #tails}, from log(x / y). */
    public void tailsAtLogOdds(double logOdds, LogTails out) {
        double larger = -Math.log1p(Math.exp(-Math.abs(logOdds)));
        tails(Math.min(logOdds, 0) + larger, Math.min(-logOdds, 0) + larger, out);
    }

    /** log(x / y) at these log tails, of which the smaller is used. */
    public double logOddsInverse(double logLower, double logUpper) {
        double logX = ((logLower < logUpper ? logLower : LogSpace.log1mexp(logUpper)) + logATimesBeta) / a;
        double logY = ((logLower < logUpper ? LogSpace.log1mexp(logLower) : logUpper) + logBTimesBeta) / b;
        double spread = Math.sqrt(1 / a + 1 / b);
        double start = Math.log(a) - Math.log(b);
        if (logX + Math.log1p(b) < Math.log1p(a) - 1 && logX < -1) {
            start = logX;
        } else if (logY + Math.log1p(a) < Math.log1p(b) - 1 && logY < -1) {
            start = -logY;
        } else if (spread < 2) {
            start += spread * StandardNormal.quantile(logLower, logUpper);
        }
        return TailInverse.solve(this::tailsAtLogOdds, logLower, logUpper, start, Math.min(4, 4 * spread));
    }

    private static double logPeak(double a, double b) {
        double remainders =
                Polygamma.stirlingRemainder(a + b) - Polygamma.stirlingRemainder(a) - Polygamma.stirlingRemainder(b);
        return 0.5 * Math.log(a * (b / (a + b))) - LogSpace.HALF_LOG_2_PI + remainders;
    }

    private static double logShapeTimesBeta(double a, double b, double logBeta) {
        return a < SMALL_SHAPE ? Polygamma.logGammaRatio(1, a) - Polygamma.logGammaRatio(b, a) : Math.log(a) + logBeta;
    }

    /** a log(x / mean) less its linear part, where {@code excess} is (a + b) (x - mean). */
    private static double fall(double a, double b, double excess, double logX) {
        return excess > -0.5 * a ? a * LogSpace.log1pmx(excess / a) : a * (logX + Math.log1p(b / a)) - excess;
    }

    /** Both tails, for x below (a + 1) / (a + b + 2), where the series and the fraction converge quickly. */
    private static void nearTail(
            double a, double b, double x, double y, double logLeading, double logDensity, LogTails out) {
        if (a >= SMALL_SHAPE) {
            out.setFromLower(logDensity, -Math.log(fraction(a, b, x, y)));
            return;
        }
        double term = 1;
        double sum = 0;
        for (int n = 1; Math.abs(term) > EPSILON / 4; n++) {
            term *= (n - b) * x / n;
            sum += term / (a + n);
        }
        double correction = Math.log1p(a * sum);
        out.set(logDensity, logLeading + correction, LogSpace.log1mexp(logLeading + correction));
        out.reversedHazard = Math.log(a) + b * Math.log1p(-x) - correction;
    }

    /** Density over lower tail, by the continued fraction of DiDonato and Morris, which stays accurate for x near 1. */
    private static double fraction(double a, double b, double x, double y) {
        double shortfall = a * y - b * x + 1;
        double value = a / (a + 1) * shortfall;
        double forward = value;
        double backward = 0;
        for (int m = 1; m < MAX_TERMS; m++) {
            double inverse = 1 / (a + (2 * m - 1));
            double shared = m * ((b - m) * x) * inverse;
            double numerator = (a + (m - 1)) * inverse * ((a + b + (m - 1)) * x) * shared;
            double denominator = m + shared + (a + m) / (a + (2 * m + 1)) * (shortfall + m * (1 + y));
            backward = 1 / (denominator + numerator * backward);
            forward = denominator + numerator / forward;
            double factor = forward * backward;
            value *= factor;
            if (!(Math.abs(factor - 1) > 2 * EPSILON)) {
                break;
            }
        }
        return value;
    }
}

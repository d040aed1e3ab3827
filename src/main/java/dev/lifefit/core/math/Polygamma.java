package dev.lifefit.core.math;

import org.apache.commons.numbers.gamma.LogGamma;

/** The log-gamma function, its derivatives, and the differences of it that cancel when taken directly. */
public final class Polygamma {
    /** From here on the asymptotic series are good to 1e-16. */
    private static final double LARGE = 10;

    /** B(2k) / (2k (2k - 1)) for k = 1, 2, ..., with B the Bernoulli numbers. */
    private static final double[] STIRLING = {
        1.0 / 12,
        -1.0 / 360,
        1.0 / 1260,
        -1.0 / 1680,
        1.0 / 1188,
        -691.0 / 360360,
        1.0 / 156,
        -3617.0 / 122400,
        43867.0 / 244188
    };

    private Polygamma() {}

    public static double logGamma(double x) {
        return LogGamma.value(x);
    }

    /** The first derivative of log-gamma, for x &gt; 0. */
    public static double digamma(double x) {
        return Math.log(x) - logMinusDigamma(x);
    }

    /** log(x) - digamma(x), which falls as 1 / (2x). */
    public static double logMinusDigamma(double x) {
        return 0.5 / x - stirlingRemainderSlope(x);
    }

    /** The second derivative of log-gamma, for x &gt; 0. */
    public static double trigamma(double x) {
        return (1 + 0.5 / x) / x + stirlingRemainderCurvature(x);
    }

    /** logGamma(x) less Stirling's (x - 1/2) log(x) - x + log(2 pi) / 2; it falls as 1 / (12x). */
    public static double stirlingRemainder(double x) {
        if (x < LARGE) {
            return logGamma(x) - (x - 0.5) * Math.log(x) + x - LogSpace.HALF_LOG_2_PI;
        }
        double step = 1 / (x * x);
        double sum = 0;
        for (int k = STIRLING.length - 1; k >= 0; k--) {
            sum = sum * step + STIRLING[k];
        }
        return sum / x;
    }

    /** The first derivative of {@link #stirlingRemainder}. */
    public static double stirlingRemainderSlope(double x) {
        if (x < LARGE) {
            double far = x + LARGE;
            double sum = Math.log(far / x) + 0.5 / x - 0.5 / far + stirlingRemainderSlope(far);
            for (int n = 0; n < LARGE; n++) {
                sum -= 1 / (x + n);
            }
            return sum;
        }
        double step = 1 / (x * x);
        double sum = 0;
        for (int k = STIRLING.length - 1; k >= 0; k--) {
            sum = sum * step - (2 * k + 1) * STIRLING[k];
        }
        return sum * step;
    }

    /** The second derivative of {@link #stirlingRemainder}. */
    public static double stirlingRemainderCurvature(double x) {
        if (x < LARGE) {
            double sum = trigamma(x + LARGE) + (0.5 / x - 1) / x;
            for (int n = 1; n < LARGE; n++) {
                sum += 1 / ((x + n) * (x + n));
            }
            return sum;
        }
        double step = 1 / (x * x);
        double sum = 0;
        for (int k = STIRLING.length - 1; k >= 0; k--) {
            sum = sum * step + (2 * k + 1) * (2 * k + 2) * STIRLING[k];
        }
        return sum * step / x;
    }

    /** logGamma(x + h) - logGamma(x) for x &gt; 0 and x + h &gt; 0, keeping its digits when h is tiny. */
    public static double logGammaRatio(double x, double h) {
        return h * Math.log(x) + logGammaRatioExcess(x, h);
    }

    /** logGamma(x + h) - logGamma(x) - h log(x), keeping its digits when x is huge. */
    public static double logGammaRatioExcess(double x, double h) {
        double lifted = x;
        double sum = 0;
        while (Math.min(lifted, lifted + h) < LARGE && x + h > 0) {
            sum -= Math.log1p(h / lifted);
            lifted++;
        }
        double d = h / lifted;
        double log = Math.log1p(d);
        double leading = Math.abs(d) < 0.5 ? (lifted + h) * LogSpace.log1pmx(d) + h * d : (lifted + h) * log - h;
        return sum + h * Math.log(lifted / x) + leading - 0.5 * log + remainderChange(lifted, h);
    }

    /** The change in the Stirling remainder from x to x + h, with the factor h taken out of each term. */
    private static double remainderChange(double x, double h) {
        double u = 1 / x;
        double v = 1 / (x + h);
        double quotient = 1;
        double power = u;
        double sum = 0;
        for (double coefficient : STIRLING) {
            sum += coefficient * quotient;
            quotient = quotient * v * v + power * (u + v);
            power *= u * u;
        }
        return -h * u * v * sum;
    }
}

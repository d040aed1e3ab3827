package dev.lifefit.core.math;

/**
 * Temme's uniform expansion of the incomplete gamma function, for a large shape a and an argument x near it.
 *
 * <p>With eta<sup>2</sup> / 2 = x/a - 1 - log(x/a) and z = eta sqrt(a), the upper tail is the normal one at z plus the
 * normal density times a power series in eta. The series depends on a alone, so it is summed over a once.
 */
final class UniformExpansion {
    static final double MIN_SHAPE = 20;

    /** The series has radius 3.5, so these reach 1e-16 for |eta| up to 1. */
    private static final int TERMS = 30;

    private static final double[] JACOBIAN = jacobian();

    private final double[] series = new double[TERMS + 2];
    private final double rootShape;
    private final double gammaOverStirling;

    UniformExpansion(double shape) {
        double inverse = 1 / shape;
        for (int n = TERMS - 1; n >= 0; n--) {
            series[n] = JACOBIAN[n + 1] + (n + 2) * series[n + 2] * inverse;
        }
        rootShape = Math.sqrt(shape);
        gammaOverStirling = 1 + series[1] * inverse;
    }

    /** The tail beyond |z|, below or above the peak, over the density of log x. */
    double tailRatio(double z, boolean below) {
        double eta = (below ? -z : z) / rootShape;
        double square = eta * eta;
        double even = 0;
        double odd = 0;
        for (int n = TERMS - 2; n >= 0; n -= 2) {
            even = even * square + series[n];
            odd = odd * square + series[n + 1];
        }
        double correction = (even + eta * odd) / rootShape;
        return (gammaOverStirling * StandardNormal.millsRatio(z) + (below ? -correction : correction)) / rootShape;
    }

    /** The power series of eta / m, where m = x/a - 1 solves m m' = eta (1 + m). */
    private static double[] jacobian() {
        double[] m = new double[TERMS + 2];
        m[1] = 1;
        for (int n = 2; n < m.length; n++) {
            double sum = m[n - 1];
            for (int j = 2; j < n; j++) {
                sum -= j * m[j] * m[n + 1 - j];
            }
            m[n] = sum / (n + 1);
        }
        double[] reciprocal = new double[TERMS + 1];
        reciprocal[0] = 1;
        for (int n = 1; n <= TERMS; n++) {
            for (int j = 1; j <= n; j++) {
                reciprocal[n] -= m[j + 1] * reciprocal[n - j];
            }
        }
        return reciprocal;
    }
}

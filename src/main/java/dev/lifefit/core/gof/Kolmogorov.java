package dev.lifefit.core.gof;

/**
 * The limiting distribution of the Kolmogorov-Smirnov statistic times the root of the sample size. Hipparchus sums only the
 * cdf, which leaves a p-value below 1e-16 no digits.
 */
final class Kolmogorov {
    /** On either side of 1, the fifth term of the series used there is below 1e-20 of the first. */
    private static final int TERMS = 4;

    private Kolmogorov() {}

    static double survival(double x) {
        double sum = 0;
        if (x < 1) {
            for (int odd = 2 * TERMS - 1; odd > 0; odd -= 2) {
                sum += Math.exp(-odd * odd * Math.PI * Math.PI / (8 * x * x));
            }
            return sum == 0 ? 1 : 1 - Math.sqrt(2 * Math.PI) / x * sum;
        }
        for (int k = TERMS; k > 0; k--) {
            sum = Math.exp(-2 * k * k * x * x) - sum;
        }
        return 2 * sum;
    }
}

package dev.lifefit.core.kernel;

/**
 * Weighted sums of a log density or log survival and of its derivatives in the standardized log time {@code w} and the
 * shape {@code q}, times powers of the centred log time {@code d}.
 */
final class Sums {
    double value;
    double w;
    double wd;
    double ww;
    double wwd;
    double wwdd;
    double q;
    double qq;
    double wq;
    double wqd;

    void add(double weight, double d, double logValue, double slope, double curvature) {
        value += weight * logValue;
        w += weight * slope;
        wd += weight * slope * d;
        ww += weight * curvature;
        wwd += weight * curvature * d;
        wwdd += weight * curvature * d * d;
    }

    void addShape(double weight, double d, double slope, double curvature, double mixed) {
        q += weight * slope;
        qq += weight * curvature;
        wq += weight * mixed;
        wqd += weight * mixed * d;
    }

    /** Writes the derivatives in a, b and, where there is room, q, given that {@code w = b d - a}. */
    void writeTo(Local out, double failures, double b) {
        out.value = value + failures * Math.log(b);
        out.gradient[0] = -w;
        out.gradient[1] = wd + failures / b;
        out.setInformation(0, 0, -ww);
        out.setInformation(0, 1, wwd);
        out.setInformation(1, 1, failures / (b * b) - wwdd);
        if (out.gradient.length > 2) {
            out.gradient[2] = q;
            out.setInformation(0, 2, wq);
            out.setInformation(1, 2, -wqd);
            out.setInformation(2, 2, -qq);
        }
    }
}

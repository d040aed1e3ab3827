package dev.lifefit.core.kernel;

import dev.lifefit.core.math.LogSpace;
import dev.lifefit.core.math.Polygamma;

/** The gamma shape of a complete sample, which depends only on its gap: the log of the mean less the mean of the logs. */
final class GammaShape {
    private GammaShape() {}

    /** The root of {@code log k - digamma(k) = gap}. */
    static double solve(double gap) {
        // Minka's approximation is within 1.5%, and Newton's method in 1 / k squares the error.
        double shape = (3 - gap + Math.sqrt((gap - 3) * (gap - 3) + 24 * gap)) / (12 * gap);
        for (int round = 0; round < 20; round++) {
            double change = (Polygamma.logMinusDigamma(shape) - gap) / (shape * information(shape));
            shape /= 1 - change;
            if (!(Math.abs(change) > 1e-6)) {
                break;
            }
        }
        return shape;
    }

    /** {@code trigamma(k) - 1 / k}: one observation's information about the shape, given the mean. */
    static double information(double shape) {
        return 0.5 / (shape * shape) + Polygamma.stirlingRemainderCurvature(shape);
    }

    /** The mean log density of the logs of the sample, with the scale at its best. */
    static double meanLogDensity(double shape, double gap) {
        return 0.5 * Math.log(shape) - LogSpace.HALF_LOG_2_PI - Polygamma.stirlingRemainder(shape) - shape * gap;
    }
}

package dev.lifefit.core.forecast;

import dev.lifefit.core.fit.Estimates;
import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.fit.Model;
import dev.lifefit.core.math.Link;
import dev.lifefit.core.math.Matrices;
import java.util.function.UnaryOperator;

/** The delta method for a function of all of a fit's values, coefficients included. */
final class Delta {
    private static final double STEP = 1e-3;

    private Delta() {}

    /** The covariance of the function's results, for a fit that has a covariance. */
    static double[][] covariance(Fit fit, UnaryOperator<double[]> function) {
        double[][] covariance = Matrices.square(function.apply(fit.values()).length);
        for (double[] direction : Estimates.choleskyDirections(fit, fit.model().size())) {
            double longest = 1;
            for (int i = 0; i < direction.length; i++) {
                longest = fit.model().link(i) == Link.IDENTITY ? longest : Math.max(longest, Math.abs(direction[i]));
            }
            double step = STEP / longest;
            double[] above = function.apply(moved(fit, direction, step));
            double[] below = function.apply(moved(fit, direction, -step));
            for (int i = 0; i < above.length; i++) {
                for (int j = 0; j < above.length; j++) {
                    covariance[i][j] += change(above, below, i) * change(above, below, j) / (4 * step * step);
                }
            }
        }
        return covariance;
    }

    /** A held value may be infinite on its unbounded scale. */
    private static double change(double[] above, double[] below, int i) {
        return above[i] == below[i] ? 0 : above[i] - below[i];
    }

    private static double[] moved(Fit fit, double[] direction, double step) {
        Model model = fit.model();
        double[] values = fit.values();
        for (int i = 0; i < values.length; i++) {
            if (direction[i] != 0) {
                values[i] = model.link(i).toValue(model.link(i).toUnbounded(values[i]) + step * direction[i]);
            }
        }
        return values;
    }
}

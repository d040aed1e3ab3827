package dev.lifefit.report;

import dev.lifefit.core.distribution.Distribution;
import dev.lifefit.core.fit.Confidence;
import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.fit.Model;
import dev.lifefit.core.math.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RectangularCholeskyDecomposition;

/** Two-sided intervals for any smooth function of a fit's values, coefficients included, by the delta method. */
final class Uncertainty {
    /** In standard errors. */
    private static final double STEP = 1e-3;

    private static final double SINGULAR = 1e-13;

    /** The model at one vector of values. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Member(double[] values, Distribution distribution) {}

    private record Difference(Member above, Member below, double step) {}

    private final Member centre;
    private final double deviate;
    private final List<Difference> differences;

    Uncertainty(Fit fit, double level) {
        centre = new Member(fit.values(), fit.distribution());
        deviate = new Confidence(level, Confidence.Sides.TWO).deviate();
        differences = fit.hasCovariance() ? differences(fit) : List.of();
    }

    /** False for a fit without a usable covariance, whose intervals are all NaN. */
    boolean isKnown() {
        return !differences.isEmpty();
    }

    /** The value and the two ends of its interval, which is symmetric on the function's own scale. */
    double[] around(ToDoubleFunction<Member> function) {
        double variance = isKnown() ? 0 : Double.NaN;
        for (Difference difference : differences) {
            double slope = (function.applyAsDouble(difference.above) - function.applyAsDouble(difference.below))
                    / (2 * difference.step);
            variance += slope * slope;
        }
        double value = function.applyAsDouble(centre);
        double reach = deviate * Math.sqrt(variance);
        return new double[] {value, value - reach, value + reach};
    }

    /** Steps along a root of the covariance stay on a ridge, where steps along the axes would cancel. */
    private static List<Difference> differences(Fit fit) {
        int size = fit.model().size();
        double[] errors = IntStream.range(0, size)
                .mapToDouble(i -> Math.sqrt(fit.linkCovariance(i, i)))
                .toArray();
        RealMatrix correlation = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                correlation.setEntry(
                        i, j, errors[i] > 0 && errors[j] > 0 ? fit.linkCovariance(i, j) / errors[i] / errors[j] : 0);
            }
        }
        List<Difference> differences = new ArrayList<>();
        try {
            RealMatrix root = new RectangularCholeskyDecomposition(correlation, SINGULAR).getRootMatrix();
            for (int column = 0; column < root.getColumnDimension(); column++) {
                double[] direction = root.getColumn(column);
                double longest = 1;
                for (int i = 0; i < size; i++) {
                    direction[i] *= errors[i];
                    longest =
                            fit.model().link(i) == Link.IDENTITY ? longest : Math.max(longest, Math.abs(direction[i]));
                }
                double step = STEP / longest;
                differences.add(new Difference(moved(fit, direction, step), moved(fit, direction, -step), step));
            }
        } catch (MathIllegalArgumentException | IllegalArgumentException e) {
            // Nothing varies, or a step left the family's range: the curve is then drawn without a band.
            return List.of();
        }
        return differences;
    }

    private static Member moved(Fit fit, double[] direction, double step) {
        Model model = fit.model();
        double[] values = fit.values();
        for (int i = 0; i < values.length; i++) {
            if (direction[i] != 0) {
                values[i] = model.link(i).toValue(model.link(i).toUnbounded(values[i]) + step * direction[i]);
            }
        }
        return new Member(values, model.distribution(values));
    }
}

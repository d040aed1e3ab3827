package dev.lifefit.core.fit;

import dev.lifefit.core.Supported;
import dev.lifefit.core.distribution.Quantity;
import dev.lifefit.core.math.Link;
import dev.lifefit.core.sample.Sample;
import java.util.ArrayList;
import java.util.List;

/** A fit's terms with their Wald intervals. */
@Supported("of")
public final class Estimates {
    private Estimates() {}

    /** As {@link #wald(Fit, List, Confidence)}, but a group without failures gets its zero-failure bounds. */
    public static List<Estimate> of(Fit fit, Sample sample, List<Quantity> quantities, Confidence confidence) {
        List<Estimate> estimates = wald(fit, quantities, confidence);
        return ZeroFailureBounds.applyTo(fit, sample) && !fit.hasValues()
                ? ZeroFailureBounds.add(estimates, fit, sample, quantities, confidence.level())
                : estimates;
    }

    /**
     * One estimate for each parameter and quantity, whatever the status. Intervals are symmetric on each term's unbounded
     * scale, by the delta method for a quantity; only a fit with a covariance has them.
     */
    public static List<Estimate> wald(Fit fit, List<Quantity> quantities, Confidence confidence) {
        double[] values = fit.values();
        double deviate = confidence.deviate();
        List<Estimate> estimates = new ArrayList<>();
        for (Term term : Term.all(fit.model(), quantities)) {
            double value = fit.hasValues() || term.index() >= 0 ? term.valueAt(values) : Double.NaN;
            double centre = term.link().toUnbounded(value);
            double error = fit.hasCovariance() && Double.isFinite(centre) ? linkError(fit, term) : Double.NaN;
            if (!Double.isFinite(error) || (error == 0 && term.isHeld())) {
                estimates.add(Estimate.point(term.name(), value));
                continue;
            }
            estimates.add(confidence.estimate(
                    term.name(),
                    value,
                    error * term.link().slopeAt(value),
                    "wald",
                    term.link().toValue(centre - deviate * error),
                    term.link().toValue(centre + deviate * error)));
        }
        return estimates;
    }

    /** A term's standard error on its unbounded scale, for a fit with a covariance. */
    public static double linkError(Fit fit, Term term) {
        if (term.index() >= 0) {
            return Math.sqrt(fit.linkCovariance(term.index(), term.index()));
        }
        // Differences along the covariance's Cholesky directions stay on a ridge, where those along the axes cancel.
        double variance = 0;
        for (double[] direction : choleskyDirections(fit, fit.model().familySize())) {
            double longest = 1;
            for (int i = 0; i < direction.length; i++) {
                longest = fit.model().link(i) == Link.IDENTITY ? longest : Math.max(longest, Math.abs(direction[i]));
            }
            double step = 1e-3 / longest;
            double slope = (moved(fit, term, direction, step) - moved(fit, term, direction, -step)) / (2 * step);
            variance += slope * slope;
        }
        return Math.sqrt(variance);
    }

    private static double moved(Fit fit, Term term, double[] direction, double step) {
        Model model = fit.model();
        double[] values = fit.values();
        for (int i = 0; i < direction.length; i++) {
            if (direction[i] != 0) {
                values[i] = model.link(i).toValue(model.link(i).toUnbounded(values[i]) + step * direction[i]);
            }
        }
        return term.link().toUnbounded(term.valueAt(values));
    }

    /** Vectors whose outer products add up to the covariance of the first so many values, which may be singular. */
    public static List<double[]> choleskyDirections(Fit fit, int size) {
        List<double[]> directions = new ArrayList<>(size);
        for (int j = 0; j < size; j++) {
            double[] column = new double[size];
            for (int i = j; i < size; i++) {
                column[i] = fit.linkCovariance(i, j);
                for (double[] earlier : directions) {
                    column[i] -= earlier[i] * earlier[j];
                }
            }
            if (column[j] > 1e-15 * fit.linkCovariance(j, j)) {
                double root = Math.sqrt(column[j]);
                for (int i = j; i < size; i++) {
                    column[i] /= root;
                }
                directions.add(column);
            }
        }
        return directions;
    }
}

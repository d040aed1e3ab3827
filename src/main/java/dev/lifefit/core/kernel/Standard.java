package dev.lifefit.core.kernel;

import dev.lifefit.core.sample.Ages;
import dev.lifefit.core.sample.Sample;

/**
 * The distribution of a standardized log lifetime, {@code w = slope (log t - location)}. Each subclass has loops of its
 * own, so that the JIT sees one body in each.
 */
interface Standard {
    /** The weighted sum of the log densities of {@code w}. */
    double logDensities(Ages ages, double location, double slope);

    double logSurvivals(Ages ages, double location, double slope);

    default double logLikelihood(Sample sample, double location, double slope) {
        Ages exact = sample.exact();
        double total = logDensities(exact, location, slope)
                + exact.total() * Math.log(slope)
                - exact.logTotal()
                + logSurvivals(sample.rightCensored(), location, slope);
        return Kernels.conditioned(total, logSurvivals(sample.entries(), location, slope));
    }

    /** A standard distribution with derivatives, at {@code w = b (log t - centre) - a}. */
    interface Smooth extends Standard {
        void addDensities(Ages ages, double centre, double a, double b, Sums sums);

        void addSurvivals(Ages ages, double sign, double centre, double a, double b, Sums sums);

        /**
         * Writes the log-likelihood of the log times, and its derivatives in {@code a}, {@code b} and, where there is
         * room, the shape. In these variables it is concave for any sample without truncation.
         */
        default void evaluate(Sample sample, double centre, double a, double b, Local out) {
            if (!(b > 0)) {
                out.value = Double.NEGATIVE_INFINITY;
                return;
            }
            Sums sums = new Sums();
            addSurvivals(sample.entries(), -1, centre, a, b, sums);
            double logEntryChance = -sums.value;
            sums.value = 0;
            addDensities(sample.exact(), centre, a, b, sums);
            addSurvivals(sample.rightCensored(), 1, centre, a, b, sums);
            sums.writeTo(out, sample.exact().total(), b);
            out.value = Kernels.conditioned(out.value, logEntryChance);
        }
    }
}

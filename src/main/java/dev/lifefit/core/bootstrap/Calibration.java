package dev.lifefit.core.bootstrap;

import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.gof.GoodnessOfFit;
import dev.lifefit.core.sample.Sample;
import java.io.Serializable;

/**
 * Goodness-of-fit p-values that allow for the parameters having been estimated: the share of parametric replicates, with
 * the data counted as one, whose refit is at least as far off. NaN where a statistic does not apply.
 */
public record Calibration(double ksP, double cvmP, double adP) implements Serializable {
    static final Calibration NONE = new Calibration(Double.NaN, Double.NaN, Double.NaN);
    static final int STATISTICS = 3;

    static double[] statistics(Fit fit, Sample sample) {
        GoodnessOfFit goodness = GoodnessOfFit.of(fit, sample);
        return new double[] {goodness.ks(), goodness.cvm(), goodness.ad()};
    }

    /** From replicates whose last columns hold {@link #statistics}. */
    static Calibration of(double[] observed, Replicates replicates) {
        double[] p = new double[STATISTICS];
        for (int s = 0; s < STATISTICS; s++) {
            OrderedValues values = replicates.ordered(replicates.columnCount() - STATISTICS + s);
            p[s] = Double.isNaN(observed[s]) || values.size() == 0
                    ? Double.NaN
                    : (values.countFrom(observed[s] * (1 - 1e-9)) + 1.0) / (values.size() + 1);
        }
        return new Calibration(p[0], p[1], p[2]);
    }
}

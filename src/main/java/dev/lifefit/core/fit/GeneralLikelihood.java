package dev.lifefit.core.fit;

import dev.lifefit.core.distribution.Distribution;
import dev.lifefit.core.kernel.Kernels;
import dev.lifefit.core.sample.Ages;
import dev.lifefit.core.sample.Sample;

/** The likelihood of any family under any censoring and truncation, evaluated once for each distinct age. */
final class GeneralLikelihood implements Likelihood {
    private final Model model;
    private final Sample sample;
    private final Contributions contributions = new Contributions();

    GeneralLikelihood(Model model, Sample sample) {
        this.model = model;
        this.sample = sample;
    }

    @Override
    public double at(double[] values) {
        Distribution distribution = Contributions.distributionOrNull(model, values);
        if (distribution == null) {
            return Double.NEGATIVE_INFINITY;
        }
        double total =
                failures(distribution) + survivals(distribution, sample.rightCensored()) + intervals(distribution);
        return Kernels.conditioned(total, survivals(distribution, sample.entries()));
    }

    private double failures(Distribution distribution) {
        double[] times = sample.exact().times();
        double[] logTimes = sample.exact().logTimes();
        double[] weights = sample.exact().weights();
        double total = 0;
        for (int i = 0; i < times.length; i++) {
            if (weights[i] > 0) {
                total += weights[i] * contributions.failure(distribution, times[i], logTimes[i]);
            }
        }
        return total;
    }

    private double survivals(Distribution distribution, Ages ages) {
        double[] times = ages.times();
        double[] logTimes = ages.logTimes();
        double[] weights = ages.weights();
        double total = 0;
        for (int i = 0; i < times.length; i++) {
            if (weights[i] > 0) {
                total += weights[i] * contributions.survival(distribution, times[i], logTimes[i]);
            }
        }
        return total;
    }

    private double intervals(Distribution distribution) {
        Ages lower = sample.intervalLower();
        Ages upper = sample.intervalUpper();
        double total = 0;
        for (int i = 0; i < lower.size(); i++) {
            double weight = lower.weights()[i];
            if (weight > 0) {
                total += weight
                        * contributions.interval(
                                distribution,
                                lower.times()[i],
                                lower.logTimes()[i],
                                upper.times()[i],
                                upper.logTimes()[i]);
            }
        }
        return total;
    }
}

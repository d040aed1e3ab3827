package dev.lifefit.core.gof;

import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.sample.Sample;
import dev.lifefit.core.sample.SampleBuilder;

/** Takes the covariates' effect out of a sample. */
final class Residuals {
    private Residuals() {}

    /**
     * Each row's ages as they would be at the covariate values for which the fit is stated, so that all rows follow
     * {@link Fit#distribution}. Without covariates, the sample itself.
     */
    static Sample of(Fit fit, Sample sample) {
        if (!fit.model().hasCovariates()) {
            return sample;
        }
        double[] values = fit.values();
        SampleBuilder builder = Sample.builder();
        for (int row = 0; row < sample.rowCount(); row++) {
            double pace = Math.exp(-fit.model().logShift(values, sample.covariateValues(row)));
            double upper = scaled(sample.upper(row), pace);
            // Rounding must not bring an entry up to its failure.
            double entry = Math.min(scaled(sample.entry(row), pace), Math.nextDown(upper));
            builder.add(scaled(sample.lower(row), pace), upper, entry, sample.weight(row));
        }
        return builder.build();
    }

    private static double scaled(double age, double pace) {
        return age == 0 || age == Double.POSITIVE_INFINITY
                ? age
                : Math.max(Double.MIN_NORMAL, Math.min(Double.MAX_VALUE, age * pace));
    }
}

package dev.lifefit.core.fit;

import dev.lifefit.core.sample.Sample;

/** The log-likelihood of one model on one sample. An instance keeps scratch space, so it serves one thread. */
public interface Likelihood {
    /** The fastest likelihood for this model and sample. */
    static Likelihood of(Model model, Sample sample) {
        return model.hasCovariates() ? new RowLikelihood(model, sample) : new GeneralLikelihood(model, sample);
    }

    /** The log-likelihood at a vector of the model's values; negative infinity where they are impossible, never NaN. */
    double at(double[] values);
}

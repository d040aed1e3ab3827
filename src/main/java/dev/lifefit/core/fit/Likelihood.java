package dev.lifefit.core.fit;

import dev.lifefit.core.kernel.Kernels;
import dev.lifefit.core.sample.Sample;
import java.util.function.ToDoubleFunction;

/** The log-likelihood of one model on one sample. An instance keeps scratch space, so it serves one thread. */
public interface Likelihood {
    /** The fastest likelihood for this model and sample. */
    static Likelihood of(Model model, Sample sample) {
        if (model.hasCovariates()) {
            return new RowLikelihood(model, sample);
        }
        ToDoubleFunction<double[]> tuned = Kernels.likelihood(model.family().name(), sample);
        return tuned == null ? new GeneralLikelihood(model, sample) : new TunedLikelihood(model, sample, tuned);
    }

    /** The log-likelihood at a vector of the model's values; negative infinity where they are impossible, never NaN. */
    double at(double[] values);
}

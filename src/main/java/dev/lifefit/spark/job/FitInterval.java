package dev.lifefit.spark.job;

import dev.lifefit.core.fit.Estimate;
import dev.lifefit.core.fit.Estimates;
import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.sample.Sample;
import java.util.List;

/** The kinds of interval that the fit job gives. */
public enum FitInterval {
    /** Symmetric on each term's unbounded scale. */
    WALD;

    List<Estimate> estimates(Fit fit, Sample sample, FitRequest request) {
        return switch (this) {
            case WALD -> Estimates.of(fit, sample, request.quantities(), request.confidence());
        };
    }
}

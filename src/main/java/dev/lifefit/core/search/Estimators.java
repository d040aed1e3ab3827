package dev.lifefit.core.search;

import dev.lifefit.core.Supported;
import dev.lifefit.core.fit.Estimator;
import dev.lifefit.core.fit.FitOptions;

/** Where estimators come from. */
@Supported("maximumLikelihood, of")
public final class Estimators {
    private Estimators() {}

    /** Maximum likelihood by a global search, with every parameter free. */
    public static Estimator maximumLikelihood() {
        return of(FitOptions.defaults());
    }

    public static Estimator of(FitOptions options) {
        return new GroupEstimator(options);
    }
}

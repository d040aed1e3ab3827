package dev.lifefit.core.bootstrap;

import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.sample.Sample;
import java.util.Locale;

/** How a replicate is drawn. */
public enum Resampling {
    /** Units, with replacement. */
    CASES,
    /** New lifetimes from the fit, observed as the data were. */
    PARAMETRIC,
    /** Dirichlet weights on the units, so that no replicate loses all its failures. */
    FRACTIONAL;

    private static final int FEW_FAILURES = 10;

    /** {@link #CASES}, but {@link #FRACTIONAL} for fewer than 10 failures or for fractional counts. */
    public static Resampling suiting(Sample sample) {
        for (int row = 0; row < sample.rowCount(); row++) {
            if (sample.weight(row) != Math.rint(sample.weight(row))) {
                return FRACTIONAL;
            }
        }
        return sample.failures() < FEW_FAILURES ? FRACTIONAL : CASES;
    }

    /** The name in options and result tables. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    Resampler resampler(Fit fit, Sample sample) {
        return switch (this) {
            case CASES -> new CaseResampler(sample);
            case PARAMETRIC -> new ParametricResampler(fit, sample);
            case FRACTIONAL -> new FractionalResampler(sample);
        };
    }
}

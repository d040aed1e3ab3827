package dev.lifefit.core.gof;

import dev.lifefit.core.distribution.Distribution;
import dev.lifefit.core.distribution.LogValues;
import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.sample.KaplanMeier;
import dev.lifefit.core.sample.Sample;
import java.io.Serializable;

/**
 * Distances between a distribution and a sample; NaN where one does not apply. Right-censored or truncated data have only
 * {@code ks}, and left- or interval-censored data have none.
 *
 * @param ks the Kolmogorov-Smirnov distance to the empirical cdf, or to the Kaplan-Meier curve
 * @param ksP the asymptotic p-value of {@code ks} with the parameters taken as known, so too large for fitted ones
 * @param cvm the Cramer-von Mises statistic
 * @param ad the Anderson-Darling statistic; infinite if a failure lies at or beyond an end of the support
 * @param wStar Chen and Balakrishnan's (1995) corrected {@code cvm}
 * @param aStar their corrected {@code ad}
 */
public record GoodnessOfFit(double ks, double ksP, double cvm, double ad, double wStar, double aStar)
        implements Serializable {
    public static final GoodnessOfFit NONE = distanceOnly(Double.NaN);

    /** The statistics of a fit to this sample; with covariates, those of its {@link Residuals}. */
    public static GoodnessOfFit of(Fit fit, Sample sample) {
        if (!fit.hasValues() || !Double.isFinite(fit.logLikelihood()) || sample.hasIntervals()) {
            return NONE;
        }
        return of(fit.distribution(), Residuals.of(fit, sample));
    }

    /** The statistics of one distribution for all the sample's rows, whatever their covariates. */
    public static GoodnessOfFit of(Distribution distribution, Sample sample) {
        if (sample.hasIntervals() || !(sample.units() > 0)) {
            return NONE;
        }
        return sample.rightCensored().total() == 0 && sample.entries().total() == 0
                ? CompleteStatistics.of(distribution, sample.exact())
                : distanceOnly(distance(distribution, KaplanMeier.of(sample)));
    }

    private static GoodnessOfFit distanceOnly(double ks) {
        return new GoodnessOfFit(ks, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    /** Over the observed ages, with both curves conditional on surviving to the first entry. */
    private static double distance(Distribution distribution, KaplanMeier curve) {
        LogValues values = new LogValues();
        double logStart = curve.start() > 0 ? logSurvival(distribution, curve.start(), values) : 0;
        double last = Math.exp(logSurvival(distribution, curve.end(), values) - logStart);
        double distance = Math.abs(last - curve.survivalBefore(curve.size()));
        for (int step = 0; step < curve.size(); step++) {
            double survival = Math.exp(logSurvival(distribution, curve.time(step), values) - logStart);
            distance = Math.max(
                    distance, Math.max(curve.survivalBefore(step) - survival, survival - curve.survival(step)));
        }
        return distance;
    }

    private static double logSurvival(Distribution distribution, double time, LogValues values) {
        distribution.evaluate(time, Math.log(time), Wanted.SURVIVAL, values);
        return values.survival;
    }
}

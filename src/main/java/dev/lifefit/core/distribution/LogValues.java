package dev.lifefit.core.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.math.LogSpace;
import dev.lifefit.core.math.LogTails;

/**
 * The log density, log cdf and log survival at one age, with the two log hazards. A loop reuses one instance, so that it
 * allocates nothing per observation, and generators transform it in place.
 */
public final class LogValues extends LogTails {
    /** Which values the caller reads. A distribution may fill in more, but need not pay for them. */
    public enum Wanted {
        DENSITY,
        SURVIVAL,
        /** The density, the survival and the hazard, but neither the cdf nor the reversed hazard. */
        HAZARD,
        ALL
    }

    /** A cumulative hazard below this equals the cdf, and is near enough to underflow that only its log is trusted. */
    static final double TINY = 1e-100;

    /** Sets the wanted values from the cumulative hazard H, its log, and the log of the slope of log H. */
    void setFromCumulativeHazard(double cumulative, double logCumulative, double logSlope, Wanted wanted) {
        survival = -cumulative;
        hazard = logCumulative + logSlope;
        density = cumulative == POSITIVE_INFINITY ? NEGATIVE_INFINITY : hazard - cumulative;
        if (wanted == Wanted.ALL) {
            cdf = cumulative < TINY ? logCumulative : LogSpace.log1mexp(survival);
            reversedHazard = cumulative < TINY ? logSlope : density - cdf;
        }
    }

    /** As {@link #setFromCumulativeHazard}, with -log F in the place of H. */
    void setFromReversedCumulativeHazard(double cumulative, double logCumulative, double logSlope, Wanted wanted) {
        setFromCumulativeHazard(cumulative, logCumulative, logSlope, wanted == Wanted.DENSITY ? wanted : Wanted.ALL);
        mirror();
    }

    /** Sets the wanted values from the log hazard and H, for a hazard that is constant while H is tiny. */
    void setFromHazard(double logHazard, double cumulative, double logTime, Wanted wanted) {
        survival = -cumulative;
        hazard = logHazard;
        density = cumulative == POSITIVE_INFINITY ? NEGATIVE_INFINITY : logHazard - cumulative;
        if (wanted == Wanted.ALL) {
            cdf = cumulative < TINY ? logHazard + logTime : LogSpace.log1mexp(survival);
            reversedHazard = cumulative < TINY ? -logTime : density - cdf;
        }
    }

    /** log H. Reads the cdf only where H is tiny. */
    double logCumulativeHazard() {
        return survival > -TINY ? cdf : Math.log(-survival);
    }

    /** The log of the slope of log H. Reads the reversed hazard only where H is tiny. */
    double logCumulativeHazardSlope(double logCumulative) {
        return survival > -TINY ? reversedHazard : hazard - logCumulative;
    }

    /** The log of the slope of log(F / S). */
    double logOddsSlope() {
        return cdf < survival ? reversedHazard - survival : hazard - cdf;
    }

    /** Recomputes the larger tail from the smaller, since only that one has all its digits. */
    void completeLargerTail() {
        if (cdf < survival) {
            survival = LogSpace.log1mexp(cdf);
        } else {
            cdf = LogSpace.log1mexp(survival);
        }
    }

    /** Sets the two tails alone, from log H. */
    void setTailsFromLogHazard(double logCumulative) {
        survival = -Math.exp(logCumulative);
        cdf = logCumulative < LogSpace.LOG_EPSILON ? logCumulative : LogSpace.log1mexp(survival);
    }

    /** Sets the two tails alone, from log(F / S). */
    void setTailsFromLogOdds(double logOdds) {
        double larger = -Math.log1p(Math.exp(-Math.abs(logOdds)));
        cdf = Math.min(logOdds, 0) + larger;
        survival = Math.min(-logOdds, 0) + larger;
    }
}

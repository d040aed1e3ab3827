package dev.lifefit.core.math;

import static java.lang.Double.NEGATIVE_INFINITY;

/**
 * The logarithms of a density, its two tails, and its ratio to each. The ratios are carried because far out the log
 * density and the log tail are both huge, and their difference would be rounding noise. Mutable, so that loops reuse it.
 */
public class LogTails {
    public double density;
    public double cdf;
    public double survival;

    /** The log of density over survival. */
    public double hazard;

    /** The log of density over cdf. */
    public double reversedHazard;

    /** Sets everything from the log density and the log of cdf over density. */
    public final void setFromLower(double logDensity, double logRatio) {
        density = logDensity;
        cdf = Math.min(0, logDensity + logRatio);
        survival = LogSpace.log1mexp(cdf);
        reversedHazard = -logRatio;
        hazard = logDensity - survival;
    }

    /** Sets everything from the log density and the log of survival over density. */
    public final void setFromUpper(double logDensity, double logRatio) {
        setFromLower(logDensity, logRatio);
        mirror();
    }

    /** Sets everything from the three logs, where none is large enough for their differences to cancel. */
    public final void set(double logDensity, double logCdf, double logSurvival) {
        density = logDensity;
        cdf = logCdf;
        survival = logSurvival;
        hazard = logDensity == NEGATIVE_INFINITY ? logDensity : logDensity - logSurvival;
        reversedHazard = logDensity == NEGATIVE_INFINITY ? logDensity : logDensity - logCdf;
    }

    public final void setBelowSupport() {
        set(NEGATIVE_INFINITY, NEGATIVE_INFINITY, 0);
    }

    public final void setAboveSupport() {
        set(NEGATIVE_INFINITY, 0, NEGATIVE_INFINITY);
    }

    /** Exchanges the two tails, as a decreasing change of variable does. */
    public final void mirror() {
        double lower = cdf;
        cdf = survival;
        survival = lower;
        double ratio = reversedHazard;
        reversedHazard = hazard;
        hazard = ratio;
    }

    /** Changes variable, given the log of the old variable's slope in the new one. */
    public final void stretch(double logSlope) {
        density += logSlope;
        hazard += logSlope;
        reversedHazard += logSlope;
    }
}

package dev.lifefit.core.distribution;

/**
 * The log density, log cdf and log survival at one age. A loop reuses one instance, so that it allocates nothing per
 * observation, and generators transform it in place.
 */
public final class LogValues {
    /** Which values the caller reads. A distribution may fill in more, but need not pay for them. */
    public enum Wanted {
        DENSITY,
        SURVIVAL,
        ALL
    }

    public double density;
    public double cdf;
    public double survival;
}

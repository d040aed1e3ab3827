package dev.lifefit.core.bootstrap;

import dev.lifefit.core.fit.Estimate;
import java.io.Serializable;

/**
 * One term with one bootstrap interval. A number that does not apply is NaN.
 *
 * @param estimate its standard error is the replicates' standard deviation
 * @param bias the replicates' mean less the estimate
 * @param replicates how many were drawn; 0 for a term that was not resampled
 * @param replicatesUsed how many gave this term a value
 * @param lowerMcError the standard deviation of the lower end over repeated runs with other seeds
 */
public record BootstrapEstimate(
        Estimate estimate, double bias, int replicates, int replicatesUsed, double lowerMcError, double upperMcError)
        implements Serializable {
    static BootstrapEstimate point(String term, double value) {
        return new BootstrapEstimate(Estimate.point(term, value), Double.NaN, 0, 0, Double.NaN, Double.NaN);
    }
}

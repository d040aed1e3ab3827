package dev.lifefit.core.fit;

import dev.lifefit.core.Supported;
import dev.lifefit.core.family.Family;
import dev.lifefit.core.sample.Sample;
import java.io.Serializable;
import java.util.List;

/**
 * Fits families to one group. An estimator is an immutable value that may be shared between threads. Trouble in a group,
 * an unexpected exception included, comes back as a {@link Fit} with a status; only options that cannot apply raise
 * {@link dev.lifefit.core.InvalidInputException}.
 */
@Supported("check, fit")
public interface Estimator extends Serializable {
    /** Refuses options that do not go with these families, before any data is read. */
    void check(List<Family> families);

    default Fit fit(Family family, Sample sample) {
        return fit(List.of(family), sample).get(0);
    }

    /** One fit per family, each as it would be alone; fits of nested families are computed once and shared. */
    List<Fit> fit(List<Family> families, Sample sample);

    /**
     * Fits {@code near}'s model to a similar sample, such as a bootstrap replicate: it climbs from {@code near}, and
     * falls back on the full search where that finds no interior maximum.
     */
    Fit refit(Fit near, Sample sample);
}

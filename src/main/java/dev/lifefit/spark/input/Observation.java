package dev.lifefit.spark.input;

import java.io.Serializable;
import java.util.List;

/**
 * One checked row, with bounds as in {@link dev.lifefit.core.sample.Sample}. Rows that add nothing to a sample, such
 * as a unit in service at age 0, are among them.
 *
 * @param covariates for each covariate a {@code Double}, already transformed, or a level's {@code String}
 */
public record Observation(Group group, double lower, double upper, double entry, double count, List<Object> covariates)
        implements Serializable {

    public boolean failed() {
        return upper < Double.POSITIVE_INFINITY;
    }
}

package dev.lifefit.spark.input;

import dev.lifefit.core.sample.Covariate;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * One checked row, with bounds as in {@link dev.lifefit.core.sample.Sample}. Rows that add nothing to a sample, such
 * as a unit in service at age 0, are among them.
 *
 * @param covariates for each covariate a {@code Double}, already transformed, or a level's {@code String}
 */
public record Observation(Group group, double lower, double upper, double entry, double count, List<Object> covariates)
        implements Serializable {

    /** As a sample with these covariates holds them; empty if the row has a level, or a kind of value, that it lacks. */
    public Optional<double[]> covariateValues(List<Covariate> fitted) {
        return covariateValues(covariates, fitted);
    }

    /** As {@link #covariateValues(List)}, for the covariates of any row. */
    public static Optional<double[]> covariateValues(List<Object> covariates, List<Covariate> fitted) {
        double[] values = new double[covariates.size()];
        for (int j = 0; j < values.length; j++) {
            Covariate covariate = fitted.get(j);
            if (covariates.get(j) instanceof Double number && !covariate.isText()) {
                values[j] = number;
                continue;
            }
            values[j] = GroupMatcher.level(covariate.levels(), covariates.get(j).toString());
            if (values[j] < 0) {
                return Optional.empty();
            }
        }
        return Optional.of(values);
    }

    public boolean failed() {
        return upper < Double.POSITIVE_INFINITY;
    }
}

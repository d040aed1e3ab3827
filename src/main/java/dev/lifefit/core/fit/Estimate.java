package dev.lifefit.core.fit;

import dev.lifefit.core.Supported;
import java.io.Serializable;

/**
 * One term with one interval. A number that does not apply is NaN here and null in a table, as is the unasked end of a
 * one-sided interval.
 *
 * @param interval the kind of interval, such as {@code wald}; empty where there is none
 */
@Supported("term, estimate, stdError, interval, level, lower, upper")
public record Estimate(
        String term, double estimate, double stdError, String interval, double level, double lower, double upper)
        implements Serializable {
    /** A term without an interval. */
    public static Estimate point(String term, double estimate) {
        return new Estimate(term, estimate, Double.NaN, "", Double.NaN, Double.NaN, Double.NaN);
    }
}

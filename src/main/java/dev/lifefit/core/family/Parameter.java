package dev.lifefit.core.family;

import dev.lifefit.core.math.Link;
import java.io.Serializable;

/**
 * One parameter of a family: what it does, and where a search looks for it.
 *
 * @param searchLower the lower end of the search, for a parameter without a time unit
 * @param timePower the power of the time unit that the parameter carries: 1 for a scale, -1 for a rate
 * @param exponentOffset for a coefficient of {@code t^beta}, how many places after it {@code beta} stands; otherwise 0
 */
public record Parameter(
        String name, Role role, Link link, double searchLower, double searchUpper, int timePower, int exponentOffset)
        implements Serializable {
    private static final double SHAPE_LIMIT = 1e4;
    private static final double WIDE_LIMIT = 1e8;

    /** What a parameter does to the distribution, which is what lets one search serve every family. */
    public enum Role {
        /** A number without a time unit. */
        SHAPE,
        /** A shape that, when negative, ends the support at the next parameter divided by its size. */
        TAIL_INDEX,
        /** An exponent of time: doubling it halves the spread of log lifetimes. */
        POWER,
        /** The spread of log lifetimes. */
        SPREAD,
        /** Carries a power of the time unit: a scale or a rate. */
        SCALE,
        /** The location of log lifetimes. */
        LOCATION,
        /** An age before which nothing fails. */
        THRESHOLD
    }

    /** A positive shape, searched from 1e-4 to 1e4. */
    public static Parameter shape(String name) {
        return shape(name, 1 / SHAPE_LIMIT, SHAPE_LIMIT);
    }

    /** A positive shape with its own search range, for one whose limit is a family worth reaching closely. */
    public static Parameter shape(String name, double searchLower, double searchUpper) {
        return new Parameter(name, Role.SHAPE, Link.LOG, searchLower, searchUpper, 0, 0);
    }

    /** A shape of either sign. */
    public static Parameter real(String name, double searchLower, double searchUpper) {
        return new Parameter(name, Role.SHAPE, Link.IDENTITY, searchLower, searchUpper, 0, 0);
    }

    /** The generalized Pareto shape, searched from -1, below which its likelihood is unbounded. */
    public static Parameter tailIndex(String name) {
        return new Parameter(name, Role.TAIL_INDEX, Link.IDENTITY, -1, SHAPE_LIMIT, 0, 0);
    }

    /** A share in [0, 1]. */
    public static Parameter share(String name) {
        return new Parameter(name, Role.SHAPE, Link.LOGIT, 1e-10, 1 - 1e-10, 0, 0);
    }

    /** A number in [-1, 1]. */
    public static Parameter signedShare(String name) {
        return new Parameter(name, Role.SHAPE, Link.SIGNED_LOGIT, -1 + 1e-10, 1 - 1e-10, 0, 0);
    }

    public static Parameter power(String name) {
        return new Parameter(name, Role.POWER, Link.LOG, 1 / SHAPE_LIMIT, WIDE_LIMIT, 0, 0);
    }

    public static Parameter spread(String name) {
        return new Parameter(name, Role.SPREAD, Link.LOG, 1 / WIDE_LIMIT, SHAPE_LIMIT, 0, 0);
    }

    public static Parameter scale(String name) {
        return timed(name, Role.SCALE, Link.LOG, 1, 0);
    }

    public static Parameter rate(String name) {
        return rate(name, 1);
    }

    /** A positive coefficient of {@code t^order}. */
    public static Parameter rate(String name, int order) {
        return timed(name, Role.SCALE, Link.LOG, -order, 0);
    }

    /** A positive coefficient of {@code t^beta}, where {@code beta} is the next parameter. */
    public static Parameter rateOfNextPower(String name) {
        return timed(name, Role.SCALE, Link.LOG, -1, 1);
    }

    /** A coefficient of {@code t} of either sign. */
    public static Parameter realRate(String name) {
        return timed(name, Role.SCALE, Link.IDENTITY, -1, 0);
    }

    public static Parameter location(String name) {
        return timed(name, Role.LOCATION, Link.IDENTITY, 1, 0);
    }

    public static Parameter threshold(String name) {
        return timed(name, Role.THRESHOLD, Link.LOG, 1, 0);
    }

    private static Parameter timed(String name, Role role, Link link, int timePower, int exponentOffset) {
        double lower = link == Link.LOG ? 0 : Double.NEGATIVE_INFINITY;
        return new Parameter(name, role, link, lower, Double.POSITIVE_INFINITY, timePower, exponentOffset);
    }

    public Parameter named(String newName) {
        return new Parameter(newName, role, link, searchLower, searchUpper, timePower, exponentOffset);
    }

    public boolean hasTimeUnit() {
        return timePower != 0;
    }

    /** The power of the time unit, given the family's values, among which this parameter stands at {@code index}. */
    public double timePowerAt(double[] values, int index) {
        return exponentOffset == 0 ? timePower : timePower * values[index + exponentOffset];
    }
}

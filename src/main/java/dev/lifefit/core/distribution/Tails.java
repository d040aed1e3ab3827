package dev.lifefit.core.distribution;

import static java.lang.Double.POSITIVE_INFINITY;

/**
 * How a distribution behaves at the two ends of its support, which decides what integrals exist. Powers ignore
 * logarithmic factors, and are infinite for a tail thinner than every power.
 *
 * @param start the lowest possible age
 * @param startPower F falls as (t - start) to this power
 * @param end the highest possible age; infinite if there is none, or if some units never fail
 * @param endPower S falls as (end - t) to this power, or without an end as 1 / t to it; 0 if some units never fail
 * @param rate the limit of -log S(t) / t, below which the moment generating function exists
 */
public record Tails(double start, double startPower, double end, double endPower, double rate) {
    /** On all positive ages, with an upper tail that is heavier than every exponential. */
    static Tails heavy(double startPower, double endPower) {
        return new Tails(0, startPower, POSITIVE_INFINITY, endPower, 0);
    }

    /** On all positive ages, with -log S growing as {@code factor} times t to the power {@code growth}. */
    static Tails light(double startPower, double growth, double factor) {
        double rate = growth == 1 ? factor : growth > 1 ? POSITIVE_INFINITY : 0;
        return new Tails(0, startPower, POSITIVE_INFINITY, POSITIVE_INFINITY, rate);
    }

    /** Whether the mean of the lifetime to this power is finite. */
    public boolean hasMoment(double order) {
        if (order < 0) {
            return start > 0 || -order < startPower;
        }
        return order == 0 || end < POSITIVE_INFINITY || order < endPower;
    }

    /** The tails after F is raised to one power near the start, and S to another near the end. */
    Tails raised(double lower, double upper) {
        return new Tails(
                start, startPower * lower, end, endPower == 0 ? 0 : endPower * upper, rate == 0 ? 0 : rate * upper);
    }

    /** The tails once some units never fail. */
    Tails defective() {
        return new Tails(start, startPower, POSITIVE_INFINITY, 0, 0);
    }
}

package dev.lifefit.core.distribution;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.InvalidInputException;

/** Checks on parameters. Each refuses NaN and returns the value. */
final class Require {
    private Require() {}

    static double positive(String name, double value) {
        return check(value > 0 && value < POSITIVE_INFINITY, name, "a positive number", value);
    }

    static double nonNegative(String name, double value) {
        return check(value >= 0 && value < POSITIVE_INFINITY, name, "zero or a positive number", value);
    }

    static double finite(String name, double value) {
        return check(Double.isFinite(value), name, "a finite number", value);
    }

    static double check(boolean valid, String name, String range, double value) {
        if (!valid) {
            throw new InvalidInputException(name + " must be " + range + ", not " + value);
        }
        return value;
    }
}

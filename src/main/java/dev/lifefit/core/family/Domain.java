package dev.lifefit.core.family;

import dev.lifefit.core.math.Link;

/** The values that a parameter may take. A search covers less: see {@link Parameter#searchLower}. */
enum Domain {
    REAL(-Double.MAX_VALUE, Double.MAX_VALUE, "a finite number"),
    POSITIVE(Double.MIN_VALUE, Double.MAX_VALUE, "a positive number"),
    NOT_NEGATIVE(0, Double.MAX_VALUE, "0 or a positive number"),
    SHARE(0, 1, "a number from 0 to 1"),
    POSITIVE_SHARE(Double.MIN_VALUE, 1, "a number above 0, up to 1"),
    SIGNED_SHARE(-1, 1, "a number from -1 to 1");

    private final double least;
    private final double greatest;
    private final String description;

    Domain(double least, double greatest, String description) {
        this.least = least;
        this.greatest = greatest;
        this.description = description;
    }

    static Domain of(Link link, boolean allowsZero) {
        return switch (link) {
            case IDENTITY -> REAL;
            case LOG -> allowsZero ? NOT_NEGATIVE : POSITIVE;
            case LOGIT -> allowsZero ? SHARE : POSITIVE_SHARE;
            case SIGNED_LOGIT -> SIGNED_SHARE;
        };
    }

    boolean contains(double value) {
        return value >= least && value <= greatest;
    }

    String description() {
        return description;
    }
}

package dev.lifefit.core.math;

/** A map from a term's range onto the whole real line, where searches step and Wald intervals are symmetric. */
public enum Link {
    /** For any real number. */
    IDENTITY,
    /** For positive numbers. */
    LOG,
    /** For numbers in (0, 1). */
    LOGIT,
    /** For numbers in (-1, 1): the logit of (1 + value) / 2. */
    SIGNED_LOGIT;

    public double toUnbounded(double value) {
        return switch (this) {
            case IDENTITY -> value;
            case LOG -> Math.log(value);
            case LOGIT -> Math.log(value) - Math.log1p(-value);
            case SIGNED_LOGIT -> Math.log1p(value) - Math.log1p(-value);
        };
    }

    public double toValue(double unbounded) {
        return switch (this) {
            case IDENTITY -> unbounded;
            case LOG -> Math.exp(unbounded);
            case LOGIT -> 1 / (1 + Math.exp(-unbounded));
            case SIGNED_LOGIT -> Math.tanh(unbounded / 2);
        };
    }

    /** The derivative of {@link #toValue}, at the point where it gives {@code value}. */
    public double slopeAt(double value) {
        return switch (this) {
            case IDENTITY -> 1;
            case LOG -> value;
            case LOGIT -> value * (1 - value);
            case SIGNED_LOGIT -> (1 - value) * (1 + value) / 2;
        };
    }
}

package dev.lifefit.core.fit;

/** Ends one group's fit as {@link Status#NO_ESTIMATE}, with this message. It never leaves an {@link Estimator}. */
public final class NoEstimateException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NoEstimateException(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}

package dev.lifefit.core.math;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

/**
 * Finds where a distribution on the real line has given log tails: Newton's method on the smaller tail, inside a
 * bracket. Library solvers need the bracket first, and cannot use the hazard that each evaluation gives for free.
 */
public final class TailInverse {
    private static final int MAX_STEPS = 400;

    /** Newton steps that have not bracketed the answer by now are creeping. */
    private static final int MAX_OPEN_STEPS = 30;

    private static final double FARTHEST = 1e300;

    /** One more Newton step squares this. */
    private static final double CLOSE = 1e-9;

    /** A distribution on the real line. */
    @FunctionalInterface
    public interface Law {
        void tails(double x, LogTails out);
    }

    private TailInverse() {}

    /**
     * The point with these log tails; infinite if there is none.
     *
     * @param scale roughly how far the answer may lie from {@code start}
     */
    public static double solve(Law law, double logCdf, double logSurvival, double start, double scale) {
        boolean lower = logCdf < logSurvival;
        double target = Math.min(logCdf, logSurvival);
        double inward = lower ? 1 : -1;
        if (Double.isNaN(target) || target == NEGATIVE_INFINITY) {
            return inward * target;
        }
        LogTails at = new LogTails();
        double low = NEGATIVE_INFINITY;
        double high = POSITIVE_INFINITY;
        double x = Double.isFinite(start) ? Math.max(-FARTHEST, Math.min(FARTHEST, start)) : 0;
        double reach = Math.max(scale, 1e-9 * Math.abs(x));
        double lastMove = POSITIVE_INFINITY;
        for (int count = 0; count < MAX_STEPS; count++) {
            law.tails(x, at);
            double tail = lower ? at.cdf : at.survival;
            // Far too deep, a tail can be doubly exponential, and plain steps would crawl.
            double gap = tail < 2 * target ? -tail * Math.log(tail / target) : target - tail;
            double next = x + inward * gap * Math.exp(lower ? -at.reversedHazard : -at.hazard);
            boolean inside = next >= low && next <= high && Double.isFinite(next);
            if (Math.abs(target - tail) <= CLOSE * -target) {
                return inside ? next : x;
            }
            if ((tail < target) == lower) {
                low = x;
            } else {
                high = x;
            }
            double move = Math.abs(next - x);
            if (Double.isInfinite(low) || Double.isInfinite(high)) {
                if (!(inside && move > 0 && move <= reach && count < MAX_OPEN_STEPS)) {
                    next = Double.isInfinite(low) ? x - reach : x + reach;
                    reach = Math.min(FARTHEST, reach * Math.max(4, reach));
                }
            } else if (!(next > low && next < high && move < lastMove / 2)) {
                next = between(low, high);
            }
            if (Math.abs(next) > 2 * FARTHEST) {
                return next * POSITIVE_INFINITY;
            }
            if (!(next > low && next < high)) {
                return high;
            }
            lastMove = Math.abs(next - x);
            x = next;
        }
        return Double.NaN;
    }

    /** Halves the bracket, by order of magnitude while it spans several. */
    private static double between(double low, double high) {
        if (low < 0 && high > 0) {
            return 0;
        }
        double near = 1 + Math.min(Math.abs(low), Math.abs(high));
        double far = Math.max(Math.abs(low), Math.abs(high));
        return far > 100 * near ? Math.copySign(Math.sqrt(near) * Math.sqrt(far), low + high) : low / 2 + high / 2;
    }
}

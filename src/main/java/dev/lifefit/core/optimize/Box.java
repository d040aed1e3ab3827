package dev.lifefit.core.optimize;

/** The range of a climb. */
final class Box {
    /** A coordinate this near an edge is put on it, so that the edge stops the next step cleanly. */
    private static final double SNAP = 1e-9;

    private final double[] lower;
    private final double[] upper;

    Box(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
    }

    /** -1 on a coordinate's lower edge, 1 on its upper edge, and 0 inside. */
    int side(double[] point, int i) {
        return point[i] <= lower[i] ? -1 : point[i] >= upper[i] ? 1 : 0;
    }

    /** Moves the point into the box, and returns it. */
    double[] clamp(double[] point) {
        for (int i = 0; i < point.length; i++) {
            point[i] = point[i] < lower[i] + SNAP ? lower[i] : point[i] > upper[i] - SNAP ? upper[i] : point[i];
        }
        return point;
    }

    /** The share of a step that stays inside. Shortening the whole step keeps it on a ridge, as clamping would not. */
    double share(double[] point, double[] step) {
        double share = 1;
        for (int i = 0; i < point.length; i++) {
            if (step[i] != 0) {
                share = Math.min(share, ((step[i] > 0 ? upper[i] : lower[i]) - point[i]) / step[i]);
            }
        }
        return share;
    }
}

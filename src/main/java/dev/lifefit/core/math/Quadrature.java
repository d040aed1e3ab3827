package dev.lifefit.core.math;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Adaptive quadrature that checks itself, and returns NaN rather than a doubtful number.
 *
 * <p>Each panel compares the Clenshaw-Curtis rules of 33 and 17 points. They include the panel's ends, so no jump can
 * hide between two panels. Hipparchus refines the whole range at once, which never resolves a jump.
 */
public final class Quadrature {
    private static final int INTERVALS = 32;
    private static final int MAX_PANELS = 200;

    /** For the coarse rule; on a smooth integrand the fine one is then at rounding error. */
    private static final double TARGET = 1e-10;

    /** Enough when noise in the integrand keeps the target out of reach. */
    private static final double ACCEPTED = 1e-7;

    /** The range ends where the log integrand has fallen this far. */
    private static final double DEPTH = 40;

    private static final int MIN_REACH = 3;
    private static final int MAX_REACH = 40;
    private static final double LOG_HEADROOM = 500;
    private static final double LOG_OVERFLOW = 1000;
    private static final int MAX_RESCALES = 4;

    private static final double[] NODES = new double[INTERVALS + 1];
    private static final double[] FINE = weights(INTERVALS);
    private static final double[] COARSE = weights(INTERVALS / 2);

    static {
        for (int i = 0; i <= INTERVALS; i++) {
            NODES[i] = Math.cos(Math.PI * i / INTERVALS);
        }
    }

    private record Panel(double from, double to, double value, double magnitude, double error) {}

    private Quadrature() {}

    /**
     * The integral over a finite range, first cut into this many equal panels.
     *
     * @param unit errors are judged against this plus the integral of the absolute value
     */
    public static double integrate(DoubleUnaryOperator function, double from, double to, int pieces, double unit) {
        List<Panel> panels = new ArrayList<>();
        for (int i = 0; i < pieces; i++) {
            panels.add(panel(function, from + (to - from) * i / pieces, from + (to - from) * (i + 1) / pieces));
        }
        while (true) {
            double value = 0;
            double magnitude = unit;
            double error = 0;
            int worst = 0;
            for (int i = 0; i < panels.size(); i++) {
                value += panels.get(i).value();
                magnitude += panels.get(i).magnitude();
                error += panels.get(i).error();
                worst = panels.get(i).error() > panels.get(worst).error() ? i : worst;
            }
            if (!(error > TARGET * magnitude) || panels.size() >= MAX_PANELS) {
                return error <= ACCEPTED * magnitude ? value : Double.NaN;
            }
            Panel split = panels.get(worst);
            double middle = (split.from() + split.to()) / 2;
            panels.set(worst, panel(function, split.from(), middle));
            panels.add(panel(function, middle, split.to()));
        }
    }

    /**
     * The log of the integral of exp(logFunction) over the real line. Panels widen geometrically, so a slow decay or a
     * distant peak costs little.
     *
     * @param scale roughly the width of the integrand's features near {@code centre}
     */
    public static double logIntegral(DoubleUnaryOperator logFunction, double centre, double scale) {
        Stretched stretched = new Stretched(logFunction, centre, scale);
        int firstFrom = stretched.reach(-1);
        int to = stretched.reach(1);
        // A peak found on the right can make the far left negligible after all.
        int from = firstFrom < -MAX_REACH ? stretched.reach(-1) : firstFrom;
        if (Double.isInfinite(stretched.highest)) {
            return stretched.highest;
        }
        if (Math.max(-from, to) > MAX_REACH) {
            return stretched.highest > LOG_OVERFLOW ? POSITIVE_INFINITY : Double.NaN;
        }
        for (int attempt = 0; attempt < MAX_RESCALES; attempt++) {
            double shift = stretched.highest;
            double area =
                    integrate(v -> Math.exp(Math.min(stretched.at(v) - shift, LOG_HEADROOM)), from, to, to - from, 0);
            if (stretched.highest - shift < LOG_HEADROOM) {
                return shift + Math.log(area * scale);
            }
        }
        return Double.NaN;
    }

    /** A log integrand after the substitution x = centre + scale sinh(v), which remembers its highest value. */
    private static final class Stretched {
        private final DoubleUnaryOperator logFunction;
        private final double centre;
        private final double scale;
        private double highest = NEGATIVE_INFINITY;

        Stretched(DoubleUnaryOperator logFunction, double centre, double scale) {
            this.logFunction = logFunction;
            this.centre = centre;
            this.scale = scale;
        }

        double at(double v) {
            double grown = Math.exp(v);
            double value = logFunction.applyAsDouble(centre + scale * (grown - 1 / grown) / 2)
                    + Math.log((grown + 1 / grown) / 2);
            highest = value > highest ? value : highest;
            return value;
        }

        /** The first whole v on this side at which the integrand is negligible. */
        int reach(int side) {
            int steps = 0;
            while (steps <= MAX_REACH && (!(at(side * steps) < highest - DEPTH) || steps < MIN_REACH)) {
                steps++;
            }
            return side * steps;
        }
    }

    private static Panel panel(DoubleUnaryOperator function, double from, double to) {
        double half = (to - from) / 2;
        double fine = 0;
        double coarse = 0;
        double magnitude = 0;
        for (int i = 0; i <= INTERVALS; i++) {
            double value = function.applyAsDouble(from + half * (1 + NODES[i]));
            fine += FINE[i] * value;
            magnitude += FINE[i] * Math.abs(value);
            coarse += i % 2 == 0 ? COARSE[i / 2] * value : 0;
        }
        return new Panel(from, to, half * fine, half * magnitude, half * Math.abs(fine - coarse));
    }

    private static double[] weights(int intervals) {
        double[] weights = new double[intervals + 1];
        for (int i = 0; i <= intervals; i++) {
            double sum = 1;
            for (int j = 1; 2 * j <= intervals; j++) {
                sum -= (2 * j == intervals ? 1 : 2) * Math.cos(2 * Math.PI * j * i / intervals) / (4 * j * j - 1);
            }
            weights[i] = (i == 0 || i == intervals ? 1 : 2) * sum / intervals;
        }
        return weights;
    }
}

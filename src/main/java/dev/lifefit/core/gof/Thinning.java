package dev.lifefit.core.gof;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/** Chooses the steps of a curve that are kept. */
final class Thinning {
    private static final double[] ROUND_WIDTHS = {1, 2, 2.5, 5, 10};
    private static final int LEAST_BINS = 6;
    private static final int MOST_BINS = 24;

    /** Keeps an age that lies on a bin's edge in that bin, even after it was stored in single precision. */
    private static final double EDGE_TOLERANCE = 3e-7;

    private Thinning() {}

    /** A round width for up to twice the root of {@code units} bins, whose edges take at most half of the steps. */
    static double binWidth(double first, double last, double units, int mostSteps) {
        double bins = Math.min(Math.max(LEAST_BINS, Math.min(MOST_BINS, 2 * Math.sqrt(units))), mostSteps / 2 - 2);
        double least = (last - first) / bins;
        if (!(least > 1e-4 * last)) {
            return Double.NaN;
        }
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        int choice = 0;
        while (choice < ROUND_WIDTHS.length - 1 && ROUND_WIDTHS[choice] * decade < least) {
            choice++;
        }
        return ROUND_WIDTHS[choice] * decade;
    }

    /** The number of the bin that ends at or just after this age. */
    static double bin(double age, double width) {
        return Math.max(1, Math.ceil(age / width * (1 - EDGE_TOLERANCE)));
    }

    /**
     * At most so many of {@code size} steps: the last in each bin, if there is a width, and others spread by rank. Those
     * lie closer toward both ends, which probability paper stretches.
     */
    static BitSet keep(int size, int most, double binWidth, IntToDoubleFunction ages) {
        BitSet kept = new BitSet(size);
        if (size <= most) {
            kept.set(0, size);
            return kept;
        }
        if (!Double.isNaN(binWidth)) {
            double bin = bin(ages.applyAsDouble(0), binWidth);
            for (int i = 1; i < size; i++) {
                double next = bin(ages.applyAsDouble(i), binWidth);
                kept.set(i - 1, next > bin);
                bin = next;
            }
        }
        int gaps = Math.max(1, most - kept.cardinality() - 1);
        for (int i = 0; i <= gaps; i++) {
            double share = (double) i / gaps;
            kept.set((int) Math.round((size - 1) * share * share * (3 - 2 * share)));
        }
        return kept;
    }
}

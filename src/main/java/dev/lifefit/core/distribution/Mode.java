package dev.lifefit.core.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.distribution.LogValues.Wanted;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the age of highest density: a scan over quantiles, which sees every bump, and then a local search. */
final class Mode {
    private static final int STEPS_PER_UNIT = 6;

    /** The scan runs over log-odds of sinh(v) for |v| up to this. */
    private static final int REACH = 12;

    private static final double GOLDEN = 0.3819660112501051;
    private static final int MAX_STEPS = 200;
    private static final int STEPS_TRIED = 6;
    private static final double AGREEMENT = 1e-9;

    /** Within this fall in log density, a smooth peak is a parabola. */
    private static final double NEAR_TOP = 1e-4;

    private final Distribution distribution;
    private final LogValues values = new LogValues();

    private Mode(Distribution distribution) {
        this.distribution = distribution;
    }

    static double of(Distribution distribution) {
        if (distribution instanceof Cure cure) {
            return of(cure.base);
        }
        if (distribution instanceof Scaled scaled) {
            return Math.exp(scaled.logFactor + Math.log(of(scaled.base)));
        }
        if (distribution instanceof Shifted shifted) {
            return shifted.threshold + of(shifted.base);
        }
        Tails tails = distribution.tails();
        if (tails.startPower() < 1) {
            return tails.start();
        }
        if (tails.end() < POSITIVE_INFINITY && tails.endPower() < 1) {
            return tails.end();
        }
        return new Mode(distribution).search(tails);
    }

    private double search(Tails tails) {
        double[] grid = logAges(distribution)
                .filter(Double::isFinite)
                .sorted()
                .distinct()
                .toArray();
        double[] heights = Arrays.stream(grid).map(this::height).toArray();
        double peak = Double.NaN;
        double peakHeight = NEGATIVE_INFINITY;
        double highest = Arrays.stream(heights).max().orElse(Double.NaN);
        for (int i = 0; i < grid.length; i++) {
            int before = Math.max(0, i - 1);
            int after = Math.min(grid.length - 1, i + 1);
            boolean rises = i == 0 || heights[i] > heights[before];
            if (rises && heights[i] >= heights[after] && heights[i] >= highest - 1) {
                double top = climb(grid[before], grid[i], grid[after]);
                peak = height(top) > peakHeight ? top : peak;
                peakHeight = height(peak);
            }
        }
        double rounding = 1e-13 * (1 + Math.abs(peakHeight));
        boolean atStart =
                tails.startPower() == 1 && Ageing.logDensity(distribution, tails.start()) >= peakHeight - rounding;
        return atStart ? tails.start() : Math.exp(peak);
    }

    private static DoubleStream logAges(Distribution distribution) {
        if (distribution instanceof Mixture mixture) {
            return DoubleStream.concat(logAges(mixture.first), logAges(mixture.second));
        }
        LogValues tails = new LogValues();
        return IntStream.rangeClosed(-REACH * STEPS_PER_UNIT, REACH * STEPS_PER_UNIT / 2)
                .mapToDouble(step -> {
                    tails.setTailsFromLogOdds(Math.sinh((double) step / STEPS_PER_UNIT));
                    return distribution.logQuantile(tails.cdf, tails.survival);
                });
    }

    /** Golden-section search, which also finds a peak that is a corner or a jump. */
    private double climb(double from, double start, double to) {
        double low = from;
        double best = start;
        double high = to;
        for (int step = 0; step < MAX_STEPS; step++) {
            double top = height(best);
            if (top - Math.min(height(low), height(high)) < NEAR_TOP && step > 0) {
                return polish(low, best, high);
            }
            double trial = best + GOLDEN * (high - best > best - low ? high - best : low - best);
            double loser = height(trial) > top ? best : trial;
            best = height(trial) > top ? trial : best;
            low = loser < best ? loser : low;
            high = loser > best ? loser : high;
        }
        return best;
    }

    /**
     * Comparing heights gives only half the digits; the zero of the slope gives the rest. The difference step shrinks
     * until two answers agree, or else the closest pair decides.
     */
    private double polish(double from, double rough, double to) {
        double best = rough;
        double leastChange = POSITIVE_INFINITY;
        double previous = Double.NaN;
        double step = (to - from) / 8;
        for (int tried = 0; tried < STEPS_TRIED && leastChange > AGREEMENT * (to - from); tried++, step /= 4) {
            double root = slopeRoot(from, to, step);
            if (Math.abs(root - previous) < leastChange) {
                leastChange = Math.abs(root - previous);
                best = previous;
            }
            previous = root;
        }
        return best;
    }

    private double slopeRoot(double from, double to, double step) {
        double low = from;
        double high = to;
        if (!(slope(low, step) > 0 && slope(high, step) < 0)) {
            return Double.NaN;
        }
        for (int halving = 0; halving < 40; halving++) {
            double middle = (low + high) / 2;
            if (slope(middle, step) > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Proportional to the slope, by a fourth-order difference. */
    private double slope(double at, double step) {
        return 8 * (height(at + step) - height(at - step)) - (height(at + 2 * step) - height(at - 2 * step));
    }

    private double height(double logTime) {
        if (Double.isNaN(logTime)) {
            return NEGATIVE_INFINITY;
        }
        distribution.evaluate(Math.exp(logTime), logTime, Wanted.DENSITY, values);
        return values.density;
    }
}

package dev.lifefit.core.bayes;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Stretches of equal length from one or more chains, centred, with the variances that diagnostics are made of. */
final class Series {
    /** Beyond this lag, sums of autocorrelations continue on batch means, which keeps their cost linear in the draws. */
    private static final int LONGEST_LAG = 64;

    private static final int BATCH = 8;

    private final double[][] deviations;
    private final double[] means;
    private final int length;
    private final double within;
    private final double pooled;

    /** The {@code length} values from each of these starts. */
    Series(double[] values, int[] starts, int length) {
        this.deviations = new double[starts.length][length];
        this.means = new double[starts.length];
        this.length = length;
        for (int c = 0; c < starts.length; c++) {
            double sum = 0;
            for (int i = 0; i < length; i++) {
                sum += values[starts[c] + i];
            }
            means[c] = sum / length;
            for (int i = 0; i < length; i++) {
                deviations[c][i] = values[starts[c] + i] - means[c];
            }
        }
        double mean = mean();
        double between = Arrays.stream(means).map(m -> (m - mean) * (m - mean)).sum() / Math.max(1, means.length - 1);
        double variance = autocovariance(0);
        this.within = variance * length / (length - 1);
        this.pooled = variance + between;
    }

    /** The two halves of each chain, from chains of equal length that stand one after another. */
    static Series split(double[] values, int chains) {
        int each = values.length / chains;
        int[] starts = new int[2 * chains];
        Arrays.setAll(starts, i -> i / 2 * each + i % 2 * (each - each / 2));
        return new Series(values, starts, each / 2);
    }

    double mean() {
        return Arrays.stream(means).sum() / means.length;
    }

    /** NaN if all values are the same. */
    double rhat() {
        return Math.sqrt(pooled / within);
    }

    /** NaN if all values are the same. */
    double effectiveSize() {
        double count = (double) length * means.length;
        return Math.min(pooled / varianceOfMean(), count * Math.log10(count));
    }

    /** By Geyer's initial monotone sequence of autocorrelations. */
    double varianceOfMean() {
        double sum = 0;
        double previous = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < length; lag += 2) {
            double pair = (lag == 0 ? pooled : pooledCovariance(lag)) + pooledCovariance(lag + 1);
            if (!(pair > 0)) {
                break;
            }
            if (lag == LONGEST_LAG && length >= 4 * BATCH) {
                return batched().varianceOfMean();
            }
            previous = Math.min(previous, pair);
            sum += previous;
        }
        return Math.max(2 * sum - pooled, 0) / length / means.length;
    }

    private double pooledCovariance(int lag) {
        return pooled - within + autocovariance(lag);
    }

    private Series batched() {
        int batches = length / BATCH;
        double[] values = new double[batches * means.length];
        for (int c = 0; c < means.length; c++) {
            for (int i = 0; i < batches * BATCH; i++) {
                values[c * batches + i / BATCH] += (means[c] + deviations[c][i]) / BATCH;
            }
        }
        return new Series(
                values, IntStream.range(0, means.length).map(c -> c * batches).toArray(), batches);
    }

    private double autocovariance(int lag) {
        double even = 0;
        double odd = 0;
        for (double[] chain : deviations) {
            int i = lag;
            for (; i + 1 < length; i += 2) {
                even += chain[i] * chain[i - lag];
                odd += chain[i + 1] * chain[i + 1 - lag];
            }
            even += i < length ? chain[i] * chain[i - lag] : 0;
        }
        return (even + odd) / length / deviations.length;
    }
}

package dev.lifefit.core.sample;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Ages of one kind with their logarithms and weights, laid out for the loops of a likelihood. The arrays are shared
 * between samples and must not be written to. A weight may be zero in a reweighted sample.
 */
public final class Ages implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double[] EMPTY = {};
    static final Ages NONE = new Ages(EMPTY, EMPTY, EMPTY, 0, 0, null);

    private final double[] times;
    private final double[] logTimes;
    private final double[] weights;
    private final double total;
    private final int firstRow;
    private final int rowCount;
    /** For each row from {@code firstRow} on, its place here or -1; null when rows and places correspond. */
    private final int @Nullable [] places;

    private Ages(
            double[] times, double[] logTimes, double[] weights, int firstRow, int rowCount, int @Nullable [] places) {
        this.times = times;
        this.logTimes = logTimes;
        this.weights = weights;
        this.firstRow = firstRow;
        this.rowCount = rowCount;
        this.places = places;
        double sum = 0;
        for (double weight : weights) {
            sum += weight;
        }
        this.total = sum;
    }

    /** One age for each of the rows {@code from} to {@code to}. */
    static Ages ofRows(double[] column, double[] rowWeights, int from, int to) {
        if (from == to) {
            return NONE;
        }
        double[] times = Arrays.copyOfRange(column, from, to);
        return new Ages(times, logarithms(times), Arrays.copyOfRange(rowWeights, from, to), from, to - from, null);
    }

    /** The distinct positive ages among the rows {@code from} to {@code to}, ascending. */
    static Ages distinct(double[] column, double[] rowWeights, int from, int to) {
        double[] times = Arrays.stream(column, from, to).filter(age -> age > 0).toArray();
        Arrays.sort(times);
        int size = 0;
        for (double time : times) {
            if (size == 0 || time != times[size - 1]) {
                times[size++] = time;
            }
        }
        times = Arrays.copyOf(times, size);
        int[] places = new int[to - from];
        for (int row = from; row < to; row++) {
            places[row - from] = Math.max(-1, Arrays.binarySearch(times, column[row]));
        }
        return new Ages(times, logarithms(times), EMPTY, from, to - from, places).reweighted(rowWeights);
    }

    private static double[] logarithms(double[] times) {
        double[] logs = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            logs[i] = Math.log(times[i]);
        }
        return logs;
    }

    Ages reweighted(double[] rowWeights) {
        if (times.length == 0) {
            return NONE;
        }
        double[] merged;
        if (places == null) {
            merged = Arrays.copyOfRange(rowWeights, firstRow, firstRow + rowCount);
        } else {
            merged = new double[times.length];
            for (int i = 0; i < rowCount; i++) {
                if (places[i] >= 0) {
                    merged[places[i]] += rowWeights[firstRow + i];
                }
            }
        }
        return new Ages(times, logTimes, merged, firstRow, rowCount, places);
    }

    public int size() {
        return times.length;
    }

    public double[] times() {
        return times;
    }

    public double[] logTimes() {
        return logTimes;
    }

    public double[] weights() {
        return weights;
    }

    /** The sum of the weights. */
    public double total() {
        return total;
    }
}

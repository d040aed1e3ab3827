package dev.lifefit.core.kernel;

import dev.lifefit.core.sample.Ages;

/** The weighted mean and variance of log ages, and their range over the positive weights. */
record LogMoments(double mean, double variance, double first, double last) {
    static LogMoments of(Ages ages) {
        double[] logTimes = ages.logTimes();
        double[] weights = ages.weights();
        int from = 0;
        int to = logTimes.length - 1;
        while (from <= to && weights[from] == 0) {
            from++;
        }
        while (from <= to && weights[to] == 0) {
            to--;
        }
        if (from > to) {
            return new LogMoments(Double.NaN, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        }
        double pivot = logTimes[(from + to) >>> 1];
        double sum = 0;
        double squares = 0;
        for (int i = from; i <= to; i++) {
            double deviation = logTimes[i] - pivot;
            sum += weights[i] * deviation;
            squares += weights[i] * deviation * deviation;
        }
        double shift = sum / ages.total();
        return new LogMoments(
                pivot + shift, Math.max(0, squares / ages.total() - shift * shift), logTimes[from], logTimes[to]);
    }
}

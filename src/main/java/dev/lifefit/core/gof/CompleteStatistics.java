package dev.lifefit.core.gof;

import dev.lifefit.core.distribution.Distribution;
import dev.lifefit.core.distribution.LogValues;
import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.StandardNormal;
import dev.lifefit.core.sample.Ages;

/**
 * The statistics of a complete sample, summed over its distinct ages in ascending order. Each age adds the integral over
 * its own step of the empirical cdf, which is the textbook sum for tied units and holds for fractional counts too.
 */
final class CompleteStatistics {
    private final double units;
    private double below;
    private double ks;
    private double cvm;
    private double ad;

    private CompleteStatistics(double units) {
        this.units = units;
    }

    static GoodnessOfFit of(Distribution distribution, Ages ages) {
        double n = ages.total();
        double[] weights = ages.weights();
        double[] scores = new double[weights.length];
        CompleteStatistics plain = new CompleteStatistics(n);
        LogValues values = new LogValues();
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 0) {
                distribution.evaluate(ages.times()[i], ages.logTimes()[i], Wanted.ALL, values);
                plain.add(weights[i], values);
                scores[i] = StandardNormal.quantile(values.cdf, values.survival);
            }
        }
        CompleteStatistics normal = ofNormalScores(scores, weights, n);
        return new GoodnessOfFit(
                plain.ks,
                Kolmogorov.survival(plain.ks * Math.sqrt(n)),
                plain.cvm,
                plain.ad,
                normal.cvm * (1 + 0.5 / n),
                normal.ad * (1 + 0.75 / n + 2.25 / (n * n)));
    }

    /** Chen and Balakrishnan test the normal scores for normality, with their mean and variance estimated. */
    private static CompleteStatistics ofNormalScores(double[] scores, double[] weights, double n) {
        double mean = 0;
        int distinct = 0;
        for (int i = 0; i < scores.length; i++) {
            mean += weights[i] / n * scores[i];
            distinct += weights[i] > 0 ? 1 : 0;
        }
        double squares = 0;
        for (int i = 0; i < scores.length; i++) {
            squares += weights[i] * (scores[i] - mean) * (scores[i] - mean);
        }
        double spread = Math.sqrt(squares / (n - 1));
        CompleteStatistics statistics = new CompleteStatistics(n);
        if (distinct < 2 || !(spread > 0 && spread < Double.POSITIVE_INFINITY)) {
            statistics.cvm = Double.NaN;
            statistics.ad = Double.NaN;
            return statistics;
        }
        LogValues values = new LogValues();
        for (int i = 0; i < scores.length; i++) {
            if (weights[i] > 0) {
                StandardNormal.tails((scores[i] - mean) / spread, values);
                statistics.add(weights[i], values);
            }
        }
        return statistics;
    }

    private void add(double weight, LogValues values) {
        double step = weight / units;
        double middle = (below + weight / 2) / units;
        double gap = Math.exp(values.cdf) - middle;
        below += weight;
        ks = Math.max(ks, Math.abs(gap) + step / 2);
        cvm += weight * (gap * gap + step * step / 12);
        ad -= weight * (1 + 2 * (middle * values.cdf + (1 - middle) * values.survival));
    }
}

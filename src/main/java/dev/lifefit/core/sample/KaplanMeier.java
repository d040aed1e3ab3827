package dev.lifefit.core.sample;

import dev.lifefit.core.InvalidInputException;
import java.util.Arrays;

/**
 * The product-limit estimate of survival from exact and right-censored rows, with a step at each failure time. A unit is
 * at risk after its entry, up to and including its last age. Under left truncation the curve is conditional on surviving
 * to {@link #start}. Covariates are ignored.
 */
public final class KaplanMeier {
    private final double[] times;
    private final double[] failures;
    private final double[] atRisk;
    private final double[] survival;
    private final double[] greenwood;
    private double start = Double.POSITIVE_INFINITY;
    private double end;

    private KaplanMeier(Sample sample, int steps) {
        this.times = new double[steps];
        this.failures = new double[steps];
        this.atRisk = new double[steps];
        this.survival = new double[steps];
        this.greenwood = new double[steps];
        for (int row = 0; row < sample.rowCount(); row++) {
            if (sample.weight(row) > 0) {
                start = Math.min(start, sample.entry(row));
                end = Math.max(end, sample.lower(row));
            }
        }
        start = Math.min(start, end);
        countRiskSets(sample);
        multiply();
    }

    /** Refuses a sample with left- or interval-censored rows, which needs {@link Turnbull}. */
    public static KaplanMeier of(Sample sample) {
        if (sample.hasIntervals()) {
            throw new InvalidInputException(
                    "Kaplan-Meier needs exact or right-censored times; use Turnbull for interval-censored ones");
        }
        int steps = 0;
        for (double weight : sample.exact().weights()) {
            steps += weight > 0 ? 1 : 0;
        }
        return new KaplanMeier(sample, steps);
    }

    /** Counts from the oldest age down, so that small late risk sets are not differences of large totals. */
    private void countRiskSets(Sample sample) {
        Ages exact = sample.exact();
        Ages censored = sample.rightCensored();
        Ages entries = sample.entries();
        int nextCensored = censored.size() - 1;
        int nextEntry = entries.size() - 1;
        int step = times.length;
        double survivors = 0;
        for (int i = exact.size() - 1; i >= 0; i--) {
            double time = exact.times()[i];
            double failed = exact.weights()[i];
            while (nextCensored >= 0 && censored.times()[nextCensored] >= time) {
                survivors += censored.weights()[nextCensored--];
            }
            while (nextEntry >= 0 && entries.times()[nextEntry] >= time) {
                survivors -= entries.weights()[nextEntry--];
            }
            // Fractional counts can round an empty risk set below zero.
            survivors = Math.max(0, survivors) + failed;
            if (failed > 0) {
                times[--step] = time;
                failures[step] = failed;
                atRisk[step] = survivors;
            }
        }
    }

    private void multiply() {
        double product = 1;
        double sum = 0;
        for (int i = 0; i < times.length; i++) {
            double survivors = atRisk[i] - failures[i];
            product *= survivors / atRisk[i];
            sum += failures[i] / (atRisk[i] * survivors);
            survival[i] = product;
            greenwood[i] = sum;
        }
    }

    /** The number of steps. */
    public int size() {
        return times.length;
    }

    public double time(int step) {
        return times[step];
    }

    public double failures(int step) {
        return failures[step];
    }

    public double atRisk(int step) {
        return atRisk[step];
    }

    /** The share that outlives the step's time. */
    public double survival(int step) {
        return survival[step];
    }

    /** The share that reaches the step's time. */
    public double survivalBefore(int step) {
        return step == 0 ? 1 : survival[step - 1];
    }

    /** Greenwood's standard error of {@link #survival}; NaN once the curve is at zero. */
    public double stdError(int step) {
        return survival[step] * Math.sqrt(greenwood[step]);
    }

    /** The share that outlives an age. The curve stays level after {@link #end}, where the data say nothing. */
    public double survivalAt(double time) {
        int found = Arrays.binarySearch(times, time);
        return survivalBefore(found >= 0 ? found + 1 : -found - 1);
    }

    /** The earliest entry. */
    public double start() {
        return start;
    }

    /** The greatest age observed. */
    public double end() {
        return end;
    }
}

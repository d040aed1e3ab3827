package dev.lifefit.core.gof;

import dev.lifefit.core.fit.Design;
import dev.lifefit.core.sample.Sample;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One row of a sample, for a plot of life against a covariate. Its bounds are those of {@link Sample}.
 *
 * @param offsets its value of each covariate, less the value for which the fit is stated
 */
public record StressPoint(double lower, double upper, List<Double> offsets) implements Serializable {
    /** So many rows, with failures preferred, and besides those the rows at each covariate's extremes. */
    public static List<StressPoint> of(Design design, Sample sample, int most) {
        if (design.covariates().isEmpty() || sample.rowCount() == 0) {
            return List.of();
        }
        int[] failed =
                IntStream.range(0, sample.rowCount()).filter(sample::failed).toArray();
        int[] running = IntStream.range(0, sample.rowCount())
                .filter(row -> !sample.failed(row))
                .toArray();
        BitSet kept = extremes(sample);
        int failures = Math.min(failed.length, most - Math.min(running.length, most / 3));
        spread(failed, failures, kept);
        spread(running, Math.min(running.length, most - failures), kept);
        double[] at = design.at();
        return kept.stream().mapToObj(row -> of(sample, row, at)).toList();
    }

    private static StressPoint of(Sample sample, int row, double[] at) {
        double[] values = sample.covariateValues(row);
        List<Double> offsets = new ArrayList<>(at.length);
        for (int j = 0; j < at.length; j++) {
            offsets.add(values[j] - at[j]);
        }
        return new StressPoint(sample.lower(row), sample.upper(row), offsets);
    }

    private static void spread(int[] rows, int count, BitSet kept) {
        for (int i = 0; i < count; i++) {
            kept.set(rows[(int) ((i + 0.5) * rows.length / count)]);
        }
    }

    private static BitSet extremes(Sample sample) {
        double[] least = sample.covariateValues(0);
        double[] greatest = least.clone();
        int[] rows = new int[2 * least.length];
        for (int row = 1; row < sample.rowCount(); row++) {
            double[] values = sample.covariateValues(row);
            for (int j = 0; j < values.length; j++) {
                if (values[j] < least[j]) {
                    least[j] = values[j];
                    rows[2 * j] = row;
                } else if (values[j] > greatest[j]) {
                    greatest[j] = values[j];
                    rows[2 * j + 1] = row;
                }
            }
        }
        BitSet kept = new BitSet();
        IntStream.of(rows).forEach(kept::set);
        return kept;
    }
}

package dev.lifefit.core.kernel;

import dev.lifefit.core.sample.Sample;
import org.jspecify.annotations.Nullable;

/** Failures over time at risk. */
final class ExponentialSolver implements Solver {
    private final Sample sample;

    ExponentialSolver(Sample sample) {
        this.sample = sample;
    }

    @Override
    public @Nullable Solution solve() {
        double exposure = 0;
        for (int row = 0; row < sample.rowCount(); row++) {
            exposure += sample.weight(row) * (sample.lower(row) - sample.entry(row));
        }
        double failures = sample.failures();
        double rate = failures / exposure;
        return rate > 0 && rate < Double.POSITIVE_INFINITY
                ? new Solution(new double[] {rate}, failures * (Math.log(rate) - 1), new double[][] {{1 / failures}}, 0)
                : null;
    }

    @Override
    public @Nullable Solution climb(double[] start) {
        return solve();
    }
}

package dev.lifefit.core.kernel;

import dev.lifefit.core.sample.Sample;
import org.jspecify.annotations.Nullable;

/** The Weibull scale given the shape, which has a closed form. */
final class HeldShapeSolver implements Solver {
    private final Sample sample;
    private final double shape;

    HeldShapeSolver(Sample sample, double shape) {
        this.sample = sample;
        this.shape = shape;
    }

    @Override
    public @Nullable Solution solve() {
        Solution free = new WeibullSolver(sample).atShape(shape);
        if (free == null) {
            return null;
        }
        double[][] covariance = {{0, 0}, {0, 1 / (sample.failures() * shape * shape)}};
        return new Solution(free.values(), free.logLikelihood(), covariance, 0);
    }

    @Override
    public @Nullable Solution climb(double[] start) {
        return solve();
    }
}

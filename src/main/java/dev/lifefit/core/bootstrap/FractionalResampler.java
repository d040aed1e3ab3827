package dev.lifefit.core.bootstrap;

import dev.lifefit.core.sample.Sample;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Gives the units uniform Dirichlet weights. A row's weight is the sum of its units', so a gamma shaped by its count. */
final class FractionalResampler implements Resampler {
    /** The gamma of a tiny count underflows, and its row would be lost. */
    private static final double LEAST_SHARE_OF_COUNT = 1e-100;

    private final Sample sample;

    FractionalResampler(Sample sample) {
        this.sample = sample;
    }

    @Override
    public Sample draw(UniformRandomProvider random) {
        ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
        double[] weights = new double[sample.rowCount()];
        double total = 0;
        for (int row = 0; row < weights.length; row++) {
            double count = sample.weight(row);
            if (count > 0) {
                double gamma = count == 1
                        ? exponential.sample()
                        : AhrensDieterMarsagliaTsangGammaSampler.of(random, count, 1)
                                .sample();
                weights[row] = Math.max(gamma, LEAST_SHARE_OF_COUNT * count);
                total += weights[row];
            }
        }
        double factor = sample.units() / total;
        for (int row = 0; row < weights.length; row++) {
            weights[row] *= factor;
        }
        return sample.withWeights(weights);
    }
}

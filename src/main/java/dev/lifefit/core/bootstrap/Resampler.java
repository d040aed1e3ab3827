package dev.lifefit.core.bootstrap;

import dev.lifefit.core.sample.Sample;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws replicates of one sample. A replicate depends on its random stream alone, never on earlier draws. */
interface Resampler {
    Sample draw(UniformRandomProvider random);
}

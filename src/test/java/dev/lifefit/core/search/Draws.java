package dev.lifefit.core.search;

import dev.lifefit.core.distribution.Distribution;
import dev.lifefit.core.math.RandomStreams;
import dev.lifefit.core.sample.Sample;
import dev.lifefit.core.sample.SampleBuilder;
import org.apache.commons.rng.UniformRandomProvider;

/** Seeded samples under each way of observing lifetimes. */
public final class Draws {
    /** How lifetimes are observed. */
    public enum Scheme {
        COMPLETE,
        CENSORED,
        TRUNCATED,
        INSPECTED
    }

    private Draws() {}

    public static Sample of(Distribution truth, int size, Scheme scheme, long seed) {
        UniformRandomProvider random = RandomStreams.seeded(seed).open();
        SampleBuilder builder = Sample.builder();
        double width = truth.quantile(0.3) / 2;
        for (int units = 0; units < size; ) {
            double life = truth.sample(random);
            double entry = scheme == Scheme.TRUNCATED ? truth.quantile(0.001 + 0.3 * random.nextDouble()) : 0;
            double stop = scheme == Scheme.COMPLETE
                    ? Double.POSITIVE_INFINITY
                    : truth.quantile(0.5 + 0.499 * random.nextDouble());
            if (life <= entry) {
                continue;
            } else if (life > stop) {
                builder.add(stop, Double.POSITIVE_INFINITY, entry, 1);
            } else if (scheme == Scheme.INSPECTED) {
                builder.add(Math.floor(life / width) * width, (Math.floor(life / width) + 1) * width, 0, 1);
            } else {
                builder.add(life, life, entry, 1);
            }
            units++;
        }
        return builder.build();
    }

    /** The same lifetimes in another unit. */
    public static Sample times(Sample sample, double factor) {
        SampleBuilder builder = Sample.builder();
        for (int row = 0; row < sample.rowCount(); row++) {
            builder.add(
                    sample.lower(row) * factor,
                    sample.upper(row) * factor,
                    sample.entry(row) * factor,
                    sample.weight(row));
        }
        return builder.build();
    }
}

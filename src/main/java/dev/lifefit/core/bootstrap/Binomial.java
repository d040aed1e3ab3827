package dev.lifefit.core.bootstrap;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/**
 * Exact binomial counts for any number of trials. The sampler in commons-rng builds a table for each pair of parameters
 * and stops at 65,535 trials, while a multinomial draw needs a new pair for every row.
 */
final class Binomial {
    private static final double LARGEST_MEAN_TO_INVERT = 25;

    private Binomial() {}

    /** The number of successes; {@code trials} is a whole number. */
    static double draw(UniformRandomProvider random, double trials, double chance) {
        if (trials <= 0 || !(chance > 0)) {
            return 0;
        }
        if (trials == 1) {
            return random.nextDouble() < chance ? 1 : 0;
        }
        if (chance > 0.5) {
            return trials - draw(random, trials, 1 - chance);
        }
        if (trials * chance <= LARGEST_MEAN_TO_INVERT) {
            return invert(random, trials, chance);
        }
        // Of so many uniform numbers, the one at this rank is beta distributed, and settles all those on one side.
        double rank = Math.floor(trials * chance);
        double below = gamma(random, rank);
        double split = below / (below + gamma(random, trials + 1 - rank));
        return split <= chance
                ? rank + draw(random, trials - rank, (chance - split) / (1 - split))
                : draw(random, rank - 1, chance / split);
    }

    private static double gamma(UniformRandomProvider random, double shape) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1).sample();
    }

    private static double invert(UniformRandomProvider random, double trials, double chance) {
        double odds = chance / (1 - chance);
        double mass = Math.exp(trials * Math.log1p(-chance));
        double left = random.nextDouble();
        double count = 0;
        while (left >= mass && mass > 0 && count < trials) {
            left -= mass;
            mass *= odds * (trials - count) / (count + 1);
            count++;
        }
        return count;
    }
}

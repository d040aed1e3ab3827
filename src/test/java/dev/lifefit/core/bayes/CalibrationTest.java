package dev.lifefit.core.bayes;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.distribution.Distribution;
import dev.lifefit.core.distribution.Quantity;
import dev.lifefit.core.family.Family;
import dev.lifefit.core.fit.Confidence;
import dev.lifefit.core.fit.FitOptions;
import dev.lifefit.core.math.RandomStreams;
import dev.lifefit.core.sample.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.junit.jupiter.api.Test;

/**
 * Simulation-based calibration (Talts et al., 2018): when the truth is drawn from the prior, its rank among a right
 * posterior's draws is uniform.
 */
class CalibrationTest {
    private static final int BINS = 10;
    /** The 99.9% point of chi-square with nine degrees of freedom. */
    private static final double LIMIT = 27.88;

    @Test
    void weibullUnderHeavyCensoring() {
        calibrate("weibull", new double[][] {{4, 2}, {3, 1}}, 8, 2, 400);
    }

    @Test
    void generalizedGammaUnderCensoring() {
        calibrate("gg", new double[][] {{3, 2}, {4, 4}, {4, 2}}, 15, 2, 300);
    }

    /** Each parameter has a gamma prior with the given shape and rate. */
    private static void calibrate(String name, double[][] priors, int size, double end, int replicates) {
        Family family = Family.of(name);
        String[] items = new String[priors.length];
        Arrays.setAll(
                items, i -> family.parameters().get(i).name() + "=gamma(" + priors[i][0] + "," + priors[i][1] + ")");
        Bayes bayes = new Bayes(
                Fixtures.with(items)
                        .withWarmup(300)
                        .withDraws(250)
                        .keepingDraws()
                        .withoutCriteria(),
                FitOptions.defaults());
        Quantity median = Quantity.parse("survival(1)");
        int[][] counts = new int[priors.length + 1][BINS];
        for (int replicate = 0; replicate < replicates; replicate++) {
            RandomStreams streams = RandomStreams.seeded(7).keyed(replicate);
            UniformRandomProvider random = streams.open();
            double[] truth = Stream.of(priors)
                    .mapToDouble(prior -> AhrensDieterMarsagliaTsangGammaSampler.of(random, prior[0], 1 / prior[1])
                            .sample())
                    .toArray();
            Distribution distribution = family.distribution(truth);
            Sample sample = Fixtures.drawn(distribution, size, end, random);
            Posterior posterior = bayes.sample(family, sample, List.of(median), Confidence.DEFAULT, streams);
            for (int i = 0; i < counts.length; i++) {
                double value = i < truth.length ? truth[i] : median.of(distribution);
                double[] draws = posterior.terms().get(i).draws();
                long below = Arrays.stream(draws).filter(draw -> draw < value).count();
                counts[i][(int) (below * BINS / (draws.length + 1))]++;
            }
        }
        double expected = (double) replicates / BINS;
        for (int[] bins : counts) {
            double chiSquare = Arrays.stream(bins)
                    .mapToDouble(count -> (count - expected) * (count - expected) / expected)
                    .sum();
            assertTrue(chiSquare < LIMIT, Arrays.toString(bins));
        }
    }
}

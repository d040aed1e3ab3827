package dev.lifefit.core.bootstrap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.math.RandomStreams;
import dev.lifefit.core.sample.Sample;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplerTest {
    private static final int DRAWS = 10_000;
    private final UniformRandomProvider random = RandomStreams.seeded(1).open();

    private static Sample counted(double... counts) {
        var builder = Sample.builder();
        for (int i = 0; i < counts.length; i++) {
            builder.add(i + 1, i + 1, 0, counts[i]);
        }
        return builder.build();
    }

    private static void assertMoments(double mean, double variance, double[] draws) {
        OrderedValues values = new OrderedValues(draws);
        assertEquals(mean, values.mean(), 4 * Math.sqrt(variance / draws.length));
        assertEquals(1, values.standardDeviation() / Math.sqrt(variance), 0.05);
    }

    private double[] firstWeights(Resampler resampler) {
        return IntStream.range(0, DRAWS)
                .mapToDouble(i -> resampler.draw(random).weight(0))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"1, 0.3", "7, 0.9", "60, 0.45", "1000, 0.2", "1e12, 3e-12", "1e12, 0.7"})
    void binomialCountsHaveTheirMoments(double trials, double chance) {
        double[] draws = IntStream.range(0, DRAWS)
                .mapToDouble(i -> Binomial.draw(random, trials, chance))
                .toArray();
        assertMoments(trials * chance, trials * chance * (1 - chance), draws);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 96, 1e10})
    void casesResamplesUnitsAndNotRows(double scale) {
        Resampler resampler = new CaseResampler(counted(3 * scale, scale, 6 * scale));
        assertMoments(3 * scale, 10 * scale * 0.3 * 0.7, firstWeights(resampler));
        assertEquals(10 * scale, resampler.draw(random).units());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 1, 288})
    void fractionalWeightsAreDirichlet(double count) {
        double units = count + 7;
        double variance = count * 7 / (units + 1);
        assertMoments(count, variance, firstWeights(new FractionalResampler(counted(count, 2, 5))));
    }

    @Property(tries = 50, seed = "1")
    void fractionalWeightsKeepEveryRowAndTheTotal(@ForAll long seed, @ForAll @IntRange(min = -8, max = 8) int power) {
        Sample sample = counted(Math.pow(10, power), 1, 0.001);
        Sample replicate =
                new FractionalResampler(sample).draw(RandomStreams.seeded(seed).open());
        assertEquals(1, replicate.units() / sample.units(), 1e-12);
        assertTrue(IntStream.range(0, 3).allMatch(row -> replicate.weight(row) > 0));
    }

    @Test
    void fewFailuresOrFractionalCountsChooseFractionalWeights() {
        assertEquals(Resampling.CASES, Resampling.suiting(counted(4, 6)));
        assertEquals(Resampling.FRACTIONAL, Resampling.suiting(counted(4, 5)));
        assertEquals(Resampling.FRACTIONAL, Resampling.suiting(counted(40.5, 59.5)));
    }
}

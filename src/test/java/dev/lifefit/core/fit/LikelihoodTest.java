package dev.lifefit.core.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lifefit.core.family.Family;
import dev.lifefit.core.sample.Sample;
import org.junit.jupiter.api.Test;

class LikelihoodTest {
    private static final Model EXPONENTIAL = Model.of(Family.of("exponential"));

    private static double at(double rate, Sample sample) {
        return Likelihood.of(EXPONENTIAL, sample).at(new double[] {rate});
    }

    @Test
    void everyKindOfRowAddsItsOwnTerm() {
        Sample sample = Sample.builder()
                .add(3, 3, 1, 2)
                .add(5, Double.POSITIVE_INFINITY, 0, 0.5)
                .add(0, 2, 0, 3)
                .add(2, 6, 1, 1)
                .add(0, 4, 3, 1)
                .build();
        double expected = 2 * (Math.log(0.5) - 1)
                - 0.5 * 2.5
                + 3 * Math.log(1 - Math.exp(-1))
                + Math.log(Math.exp(-0.5) - Math.exp(-2.5))
                + Math.log(1 - Math.exp(-0.5));
        assertEquals(expected, at(0.5, sample), 1e-13);
        assertEquals(expected, new RowLikelihood(EXPONENTIAL, sample).at(new double[] {0.5}), 1e-13);
    }

    @Test
    void intervalsKeepTheirDigitsFarOutAndWhenNarrow() {
        assertEquals(
                -2000 + Math.log(1 - Math.exp(-1)),
                at(1, Sample.builder().add(2000, 2001, 0, 1).build()),
                1e-10);
        assertEquals(
                Math.log(1e-200),
                at(1, Sample.builder().add(1e-200, 2e-200, 0, 1).build()),
                1e-10);
        assertEquals(
                -1 + Math.log(0x1p-45),
                at(1, Sample.builder().add(1, 1 + 0x1p-45, 0, 1).build()),
                1e-10);
    }

    @Test
    void impossibleValuesAreNegativeInfinity() {
        for (double rate : new double[] {-1, 0, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertEquals(Double.NEGATIVE_INFINITY, at(rate, Sample.complete(1, 2)));
        }
    }
}

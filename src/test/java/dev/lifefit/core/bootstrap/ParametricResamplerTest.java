package dev.lifefit.core.bootstrap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.family.Family;
import dev.lifefit.core.fit.Design;
import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.fit.Method;
import dev.lifefit.core.fit.Model;
import dev.lifefit.core.fit.Status;
import dev.lifefit.core.math.RandomStreams;
import dev.lifefit.core.sample.Covariate;
import dev.lifefit.core.sample.Sample;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class ParametricResamplerTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final Model EXPONENTIAL = Model.of(Family.of("exponential"));
    private final UniformRandomProvider random = RandomStreams.seeded(1).open();

    private Sample redraw(Sample sample, Model model, double... values) {
        return new ParametricResampler(Fit.of(model, Method.MLE, Status.OK, values, 0, 0), sample).draw(random);
    }

    private static double units(Sample sample, IntPredicate rows) {
        return IntStream.range(0, sample.rowCount())
                .filter(rows)
                .mapToDouble(sample::weight)
                .sum();
    }

    private static Set<String> bounds(Sample sample) {
        return IntStream.range(0, sample.rowCount())
                .mapToObj(row -> sample.lower(row) + " " + sample.upper(row))
                .collect(Collectors.toSet());
    }

    private static void assertShare(double chance, double trials, double count) {
        assertEquals(chance * trials, count, 4 * Math.sqrt(trials * chance * (1 - chance)));
    }

    @Test
    void keepsAFixedCensoringAgeAndTheEntries() {
        Sample sample =
                Sample.builder().add(2.5, 2.5, 2, 3000).add(3, NEVER, 2, 7000).build();
        Sample replicate = redraw(sample, EXPONENTIAL, 1);
        assertEquals(10_000, units(replicate, row -> replicate.entry(row) == 2 && replicate.lower(row) > 2));
        assertEquals(List.of(3.0), List.of(replicate.rightCensored().times()[0]));
        assertEquals(1, replicate.rightCensored().size());
        assertShare(1 - Math.exp(-1), 10_000, replicate.failures());
    }

    @Test
    void aFailedUnitDrawsItsCensoringAgeFromTheReverseKaplanMeier() {
        // At age 2, 1000 of the 4000 still observed leave; the rest of those that do not fail leave at 4.
        Sample sample = Sample.builder()
                .add(1, 1, 0, 8000)
                .add(2, NEVER, 0, 1000)
                .add(3, 3, 0, 2000)
                .add(4, NEVER, 0, 1000)
                .build();
        Sample replicate = redraw(sample, EXPONENTIAL, 1e-12);
        assertEquals(12_000, replicate.rightCensored().total());
        assertShare(0.25, 8000, replicate.rightCensored().weights()[0] - 1000);
    }

    @Test
    void keepsACommonScheduleOfInspections() {
        Sample sample = Sample.builder()
                .add(0, 1, 0, 2000)
                .add(1, 2.5, 0, 2000)
                .add(2.5, 3, 0, 2000)
                .add(3, NEVER, 0, 2000)
                .build();
        Sample replicate = redraw(sample, EXPONENTIAL, 0.5);
        assertEquals(bounds(sample), bounds(replicate));
        assertShare(Math.exp(-0.5) - Math.exp(-1.25), 8000, units(replicate, row -> replicate.lower(row) == 1));
    }

    @Test
    void aUnitInspectedOnceIsInspectedOnceAtTheSameAge() {
        Sample sample = Sample.builder()
                .add(0, 1, 0, 100)
                .add(1, NEVER, 0, 900)
                .add(0, 2, 0, 1500)
                .add(2, NEVER, 0, 500)
                .build();
        Sample replicate = redraw(sample, EXPONENTIAL, 0.5);
        assertEquals(bounds(sample), bounds(replicate));
        assertEquals(2000, units(replicate, row -> replicate.upper(row) == 2 || replicate.lower(row) == 2));
        assertShare(1 - Math.exp(-1), 2000, units(replicate, row -> replicate.upper(row) == 2));
    }

    @Test
    void unitsWithTheirOwnVisitsKeepTheirOwnSpacing() {
        Sample sample = Sample.builder().add(4, 6, 0, 500).add(5, 8, 0, 500).build();
        Sample replicate = redraw(sample, EXPONENTIAL, 0.2);
        assertEquals(0, units(replicate, row -> replicate.upper(row) - replicate.lower(row) < 2));
        assertEquals(0, units(replicate, row -> replicate.upper(row) - replicate.lower(row) > 3));
        assertShare(Math.exp(-1) - Math.exp(-1.6), 500, units(replicate, row -> replicate.lower(row) == 5));
    }

    @Test
    void keepsADetectionLimit() {
        Sample sample = Sample.builder().add(0, 1, 0, 1000).add(2, 2, 0, 1000).build();
        Sample replicate = redraw(sample, EXPONENTIAL, 1);
        assertShare(1 - Math.exp(-1), 2000, replicate.intervalUpper().total());
        assertEquals(1, replicate.intervalUpper().size());
        assertTrue(replicate.exact().times()[0] > 1);
    }

    @Test
    void eachStressKeepsItsPaceAndItsOwnEndOfTest() {
        List<Covariate> stress = List.of(Covariate.numeric("stress"));
        Sample sample = Sample.builder(stress)
                .add(0.5, 0.5, 0, 2000, new double[] {0})
                .add(4, NEVER, 0, 2000, new double[] {0})
                .add(0.5, 0.5, 0, 2000, new double[] {1})
                .add(1, NEVER, 0, 2000, new double[] {1})
                .build();
        Model model = Model.of(Family.of("exponential"), new Design(stress, new double[] {0}));
        Sample replicate = redraw(sample, model, 0.25, -Math.log(2));
        for (int level = 0; level < 2; level++) {
            double value = level;
            double survivors =
                    units(replicate, row -> !replicate.failed(row) && replicate.covariateValues(row)[0] == value);
            assertShare(Math.exp(level == 0 ? -1 : -0.5), 4000, survivors);
        }
    }

    @Test
    void aUnitThatNeverFailsIsCensoredAtTheLastAgeSeen() {
        Sample sample = Sample.builder().add(1, 1, 0, 500).add(9, 9, 0, 500).build();
        Sample replicate = redraw(sample, Model.of(Family.of("cure(exponential)")), 0.6, 1);
        assertFalse(replicate.isComplete());
        assertEquals(9, replicate.rightCensored().times()[0]);
        assertShare(0.6, 1000, replicate.failures());
    }
}

package dev.lifefit.core.sample;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.InvalidInputException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SurvivalCurvesTest {
    @Test
    void kaplanMeierMatchesTheMaintainedLeukaemiaArm() {
        // R: summary(survfit(Surv(time, status) ~ 1, aml, subset = x == "Maintained"))
        SampleBuilder builder = Sample.builder();
        List.of(9, 13, 18, 23, 31, 34, 48).forEach(builder::failure);
        List.of(13, 28, 45, 161).forEach(builder::censored);
        KaplanMeier curve = KaplanMeier.of(builder.build());
        double[][] expected = {
            {11, 0.909, 0.0867},
            {10, 0.818, 0.1163},
            {8, 0.716, 0.1397},
            {7, 0.614, 0.1526},
            {5, 0.491, 0.1642},
            {4, 0.368, 0.1627},
            {2, 0.184, 0.1535}
        };
        assertEquals(expected.length, curve.size());
        for (int i = 0; i < expected.length; i++) {
            assertEquals(expected[i][0], curve.atRisk(i));
            assertEquals(expected[i][1], curve.survival(i), 5e-4);
            assertEquals(expected[i][2], curve.stdError(i), 5e-5);
        }
        assertEquals(161, curve.end());
    }

    @Test
    void aUnitIsAtRiskOnlyAfterItsEntry() {
        KaplanMeier curve = KaplanMeier.of(Sample.builder()
                .add(2, 2, 1, 1)
                .add(5, POSITIVE_INFINITY, 1, 1)
                .add(4, 4, 2, 3)
                .build());
        assertEquals(
                List.of(1.0, 1.0, 0.5, 0.125),
                List.of(curve.start(), curve.survivalAt(1.9), curve.survivalAt(2), curve.survivalAt(4)));
    }

    @Test
    void kaplanMeierRefusesIntervals() {
        assertThrows(
                InvalidInputException.class,
                () -> KaplanMeier.of(Sample.builder().add(1, 2, 0, 1).build()));
    }

    @Test
    void turnbullPoolsSingleInspectionsThatGoDown() {
        // Isotonic regression of the failed shares 1/4, 3/4 and 2/4 at ages 1, 2 and 3.
        SampleBuilder builder = Sample.builder();
        int[] failed = {1, 3, 2};
        for (int age = 1; age <= 3; age++) {
            builder.add(0, age, 0, failed[age - 1]).add(age, POSITIVE_INFINITY, 0, 4 - failed[age - 1]);
        }
        Turnbull curve = Turnbull.of(builder.build());
        assertTrue(curve.converged());
        assertEquals(
                List.of(1.0, 2.0),
                curve.steps().stream().map(Turnbull.Step::upper).toList());
        assertEquals(0.75, curve.survivalAt(1), 1e-8);
        assertEquals(0.375, curve.survivalAt(3), 1e-8);
    }

    @Test
    void turnbullPutsAFailureBeforeLaterEntries() {
        // The likelihood is greatest when the first unit fails before the others come under observation.
        Turnbull curve = Turnbull.of(Sample.builder()
                .add(1, 4, 0, 1)
                .add(5, POSITIVE_INFINITY, 0, 1)
                .add(5, POSITIVE_INFINITY, 2, 6)
                .build());
        assertEquals(0.5, curve.survivalAt(2), 1e-8);
        assertEquals(0.5, curve.survivalAt(5), 1e-8);
    }

    @Property(seed = "1", tries = 200)
    void turnbullIsKaplanMeierWithoutIntervals(@ForAll long seed) {
        Random random = new Random(seed);
        SampleBuilder builder = Sample.builder();
        for (int i = random.nextInt(15); i >= 0; i--) {
            int time = 1 + random.nextInt(10);
            builder.add(
                    time,
                    random.nextBoolean() ? time : POSITIVE_INFINITY,
                    random.nextInt(time) / 2.0,
                    0.1 + random.nextDouble());
        }
        KaplanMeier expected = KaplanMeier.of(builder.build());
        Turnbull curve = Turnbull.of(builder.build());
        for (int age = 0; age <= 11; age++) {
            assertEquals(expected.survivalAt(age), curve.survivalAt(age), 1e-12);
        }
    }

    @Property(seed = "1", tries = 30)
    void noAgeWouldRaiseTurnbullsLikelihood(@ForAll long seed) {
        Random random = new Random(seed);
        SampleBuilder builder = Sample.builder();
        for (int i = 0; i < 25; i++) {
            int lower = random.nextInt(8);
            builder.add(lower, i % 5 == 0 ? POSITIVE_INFINITY : lower + 1 + random.nextInt(4), 0, 1);
        }
        Sample sample = builder.build();
        Turnbull curve = Turnbull.of(sample);
        for (double age = 0.5; age < 13; age++) {
            // The derivative toward a point mass at this age (Gentleman and Geyer 1994).
            double slope = 0;
            for (int row = 0; row < sample.rowCount(); row++) {
                double beyond = sample.failed(row) ? curve.survivalAt(sample.upper(row)) : 0;
                boolean covers = sample.lower(row) < age && age <= sample.upper(row);
                slope += covers ? sample.weight(row) / (curve.survivalAt(sample.lower(row)) - beyond) : 0;
            }
            assertTrue(slope < sample.units() * (1 + 1e-4), slope + " at " + age);
        }
    }
}

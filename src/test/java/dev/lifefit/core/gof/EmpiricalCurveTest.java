package dev.lifefit.core.gof;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.family.Family;
import dev.lifefit.core.fit.Design;
import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.fit.Method;
import dev.lifefit.core.fit.Model;
import dev.lifefit.core.fit.Status;
import dev.lifefit.core.sample.Covariate;
import dev.lifefit.core.sample.Sample;
import dev.lifefit.core.sample.SampleBuilder;
import dev.lifefit.core.sample.Turnbull.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class EmpiricalCurveTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private static double share(double[] times, double from, double to) {
        return Arrays.stream(times).filter(time -> time > from && time <= to).count() / (double) times.length;
    }

    @Property(tries = 60, seed = "1")
    void thinnedStepsAndBinsAreThoseOfTheWholeSample(
            @ForAll long seed,
            @ForAll @IntRange(min = 5, max = 2000) int size,
            @ForAll @IntRange(min = 32, max = 250) int most) {
        // Whole ages, so that there are ties, and failures on the edges of bins.
        double[] times = new Random(seed)
                .doubles(size)
                .map(u -> Math.ceil(-100 * Math.log(u)))
                .sorted()
                .toArray();
        EmpiricalCurve curve = EmpiricalCurve.of(Sample.complete(times), most);
        List<Step> steps = curve.steps();
        assertTrue(steps.size() <= most);
        assertEquals(Arrays.stream(times).distinct().count() > most, curve.isThinned());
        assertEquals(times[0], steps.get(0).upper());
        assertEquals(times[size - 1], steps.get(steps.size() - 1).upper());
        for (Step step : steps) {
            assertEquals(share(times, step.upper(), NEVER), step.survival(), 1e-12);
            assertEquals(share(times, step.upper() - 1, NEVER), step.survivalBefore(), 1e-12);
        }
        curve.histogram().forEach(bin -> assertEquals(share(times, bin.from(), bin.to()), bin.share(), 1e-12));
        assertEquals(
                1,
                curve.histogram().stream()
                        .mapToDouble(EmpiricalCurve.Bin::share)
                        .sum(),
                1e-12);
    }

    @Test
    void timeOnTestIsTheMeanTimeLived() {
        double[] totals = EmpiricalCurve.of(Sample.complete(1, 2, 2, 7), 32).timeOnTest();
        assertArrayEquals(new double[] {4 / 4.0, 7 / 4.0, 12 / 4.0}, totals, 1e-12);
    }

    @Test
    void aLoneEarlyEntrantDoesNotEndTheCurve() {
        Sample sample = Sample.builder()
                .add(2, 2, 1, 1)
                .add(20, 20, 5, 10)
                .add(30, NEVER, 5, 90)
                .build();
        EmpiricalCurve curve = EmpiricalCurve.of(sample, 32);
        assertEquals(2, curve.start());
        assertEquals(List.of(new Step(20, 20, 1, 0.9)), curve.steps());
    }

    @Test
    void inspectionsGiveTheSharesFoundFailed() {
        Sample sample = Sample.builder()
                .add(0, 10, 0, 2)
                .add(10, 20, 0, 3)
                .add(20, NEVER, 0, 5)
                .build();
        EmpiricalCurve curve = EmpiricalCurve.of(sample, 32);
        assertEquals(EmpiricalCurve.Kind.TURNBULL, curve.kind());
        assertArrayEquals(
                new double[] {0.8, 0.5},
                curve.steps().stream().mapToDouble(Step::survival).toArray(),
                1e-6);
        assertEquals(10, curve.steps().get(1).lower());
        assertTrue(curve.histogram().isEmpty());
    }

    @Test
    void aGroupWithoutFailuresHasNoSteps() {
        EmpiricalCurve curve =
                EmpiricalCurve.of(Sample.builder().add(9, NEVER, 3, 1).build(), 32);
        assertEquals(List.of(), curve.steps());
        assertEquals(9, curve.end());
        assertFalse(curve.isThinned());
    }

    @Test
    void agesAreAdjustedToTheStatedCovariateValues() {
        List<Covariate> load = List.of(Covariate.numeric("load"));
        Sample sample = Sample.builder(load)
                .add(10, 10, 0, 1, new double[] {1})
                .add(3, 3, 0, 1, new double[] {3})
                .build();
        Model model = Model.of(Family.of("exponential"), new Design(load, new double[] {1}));
        // Each unit of load halves life.
        Fit fit = Fit.of(model, Method.MLE, Status.OK, new double[] {1, -Math.log(2)}, 0, 1);
        double[] ages = EmpiricalCurve.of(fit, sample, 32).steps().stream()
                .mapToDouble(Step::upper)
                .toArray();
        assertArrayEquals(new double[] {10, 12}, ages, 1e-12);
    }

    @Test
    void stressPointsKeepRareFailuresAndTheExtremes() {
        List<Covariate> load = List.of(Covariate.numeric("load"));
        SampleBuilder builder = Sample.builder(load).add(5, 5, 0, 1, new double[] {50});
        for (int i = 0; i < 1000; i++) {
            builder.add(10 + i, NEVER, 0, 1, new double[] {i * 7 % 1000});
        }
        List<StressPoint> points = StressPoint.of(new Design(load, new double[] {100}), builder.build(), 30);
        assertTrue(points.size() <= 32);
        assertEquals(new StressPoint(5, 5, List.of(-50.0)), points.get(0));
        assertTrue(points.stream()
                .map(StressPoint::offsets)
                .toList()
                .containsAll(List.of(List.of(-100.0), List.of(899.0))));
    }
}

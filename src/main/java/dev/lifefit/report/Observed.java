package dev.lifefit.report;

import dev.lifefit.core.gof.EmpiricalCurve;
import dev.lifefit.core.sample.Turnbull.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The data's side of each plot.
 *
 * @param paper pairs of an age and the share failed, for probability paper
 * @param survival the corners of the survival curve. It slopes where the data do not say, or steps were dropped
 * @param hazard from, to, and the mean failure rate between them
 * @param histogram from, to, and the density between them
 * @param timeOnTest pairs of the share failed and the share of all lifetime that is spent by then
 */
record Observed(
        List<double[]> paper,
        List<double[]> survival,
        List<double[]> hazard,
        List<double[]> histogram,
        List<double[]> timeOnTest) {
    private static final int MOST_HAZARD_STEPS = 8;
    private static final int STEPS_PER_HAZARD_STEP = 6;

    /** {@code reached} is the share of all units that lives to the curve's start, which only a fit can say. */
    static Observed of(EmpiricalCurve curve, double reached) {
        return new Observed(
                paper(curve, reached),
                survival(curve),
                curve.kind() == EmpiricalCurve.Kind.TURNBULL ? List.of() : hazard(curve),
                curve.histogram().stream()
                        .map(bin -> new double[] {bin.from(), bin.to(), bin.share() / curve.binWidth()})
                        .toList(),
                curve.kind() == EmpiricalCurve.Kind.COMPLETE && curve.steps().size() > 2
                        ? timeOnTest(curve)
                        : List.of());
    }

    /** A failure at a known age goes halfway up its step; those within an interval go at its end, and at the top. */
    private static List<double[]> paper(EmpiricalCurve curve, double reached) {
        List<double[]> points = new ArrayList<>();
        for (Step step : curve.steps()) {
            double survival =
                    step.lower() == step.upper() ? (step.survivalBefore() + step.survival()) / 2 : step.survival();
            if (survival > 0) {
                points.add(new double[] {step.upper(), 1 - reached * survival});
            }
        }
        return points;
    }

    private static List<double[]> survival(EmpiricalCurve curve) {
        List<double[]> corners = new ArrayList<>();
        corners.add(new double[] {curve.start(), 1});
        for (Step step : curve.steps()) {
            corners.add(new double[] {step.lower(), step.survivalBefore()});
            corners.add(new double[] {step.upper(), step.survival()});
        }
        corners.add(new double[] {curve.end(), corners.get(corners.size() - 1)[1]});
        return corners;
    }

    /** Failures over time lived, in stretches with equally many steps. */
    private static List<double[]> hazard(EmpiricalCurve curve) {
        List<Step> steps = curve.steps();
        int count = Math.min(MOST_HAZARD_STEPS, steps.size() / STEPS_PER_HAZARD_STEP);
        double[] lived = curve.timeOnTest();
        List<double[]> stretches = new ArrayList<>();
        Step from = new Step(curve.start(), curve.start(), 1, 1);
        double livedBefore = 0;
        for (int i = 1; i <= count && count > 1; i++) {
            int last = i * steps.size() / count - 1;
            Step to = steps.get(last);
            stretches.add(new double[] {
                from.upper(), to.upper(), (from.survival() - to.survival()) / (lived[last] - livedBefore)
            });
            from = to;
            livedBefore = lived[last];
        }
        return stretches;
    }

    private static List<double[]> timeOnTest(EmpiricalCurve curve) {
        double[] lived = curve.timeOnTest();
        return IntStream.range(0, lived.length)
                .mapToObj(i -> new double[] {1 - curve.steps().get(i).survival(), lived[i] / lived[lived.length - 1]})
                .toList();
    }
}

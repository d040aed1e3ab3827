package dev.lifefit.core.sample;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The nonparametric maximum likelihood estimate of survival from any mix of exact, censored and left-truncated rows
 * (Turnbull 1976, with Frydman's 1994 correction for truncation). Covariates are ignored.
 *
 * <p>The EM steps work on hazards, so right-censored and truncated units need no imputing: without interval-censored rows
 * the first step gives Kaplan-Meier.
 */
public final class Turnbull {
    /**
     * The curve falls from {@code survivalBefore} to {@code survival} somewhere after {@code lower}, up to {@code upper};
     * the data do not say where. Equal bounds are an exact age.
     */
    public record Step(double lower, double upper, double survivalBefore, double survival) implements Serializable {}

    private static final double TOLERANCE = 1e-10;
    private static final double NEGLIGIBLE_HAZARD = 1e-7;
    /** Keeps a log survival finite after a risk set has emptied. */
    private static final double GREATEST_HAZARD = 1 - 1e-15;
    /** The EM steps times the rows and cells in each: a few seconds at most. */
    private static final double WORK_LIMIT = 1e8;

    private static final int LEAST_STEP_LIMIT = 200;

    private final List<Step> steps = new ArrayList<>();
    private final boolean converged;

    private Turnbull(Sample sample, int mostIterations, double tolerance) {
        Cells cells = new Cells(sample);
        double[] hazards = new double[cells.size];
        Arrays.setAll(hazards, j -> 1.0 / (cells.size - j + 1));
        double limit = Math.max(LEAST_STEP_LIMIT, WORK_LIMIT / (1 + cells.size + cells.spanWeights.length));
        double change = 1;
        for (int step = 0; step < Math.min(limit, mostIterations) && change > tolerance; step++) {
            change = cells.improve(hazards);
        }
        converged = change <= tolerance;
        double survival = 1;
        for (int j = 0; j < cells.size; j++) {
            double after = hazards[j] < GREATEST_HAZARD ? survival * (1 - hazards[j]) : 0;
            if (hazards[j] > NEGLIGIBLE_HAZARD || cells.exact[j] > 0) {
                steps.add(new Step(cells.lower[j], cells.upper[j], survival, after));
                survival = after;
            }
        }
    }

    public static Turnbull of(Sample sample) {
        return of(sample, Integer.MAX_VALUE, TOLERANCE);
    }

    /** A rougher estimate: after so many EM steps, or once no hazard moves by more than the tolerance. */
    public static Turnbull of(Sample sample, int mostIterations, double tolerance) {
        return new Turnbull(sample.compact(), mostIterations, tolerance);
    }

    /** The intervals over which the curve falls, ascending. */
    public List<Step> steps() {
        return List.copyOf(steps);
    }

    /** The share that outlives an age; inside a step, the value before it. */
    public double survivalAt(double time) {
        double survival = 1;
        for (int i = 0; i < steps.size() && steps.get(i).upper() <= time; i++) {
            survival = steps.get(i).survival();
        }
        return survival;
    }

    /** False if the iteration stopped at its work limit, with the curve still moving by more than the tolerance. */
    public boolean converged() {
        return converged;
    }

    /** The innermost intervals, the only places where the estimate can fall, and each row's place among them. */
    private static final class Cells {
        final int size;
        final double[] lower;
        final double[] upper;
        final double[] exact;
        /** Units that enter just before each cell, less those censored just before it. */
        final double[] arrivals;
        /** For each interval-censored row: its first cell, the one after its last, and its weight. */
        final int[] spanStarts;

        final int[] spanEnds;
        final double[] spanWeights;

        Cells(Sample sample) {
            double[] opens = sorted(sample.rightCensored(), sample.intervalLower());
            double[] closes = sorted(sample.exact(), sample.intervalUpper(), sample.entries());
            double[] from = new double[closes.length];
            int count = 0;
            int open = 0;
            for (double close : closes.clone()) {
                double start = Double.NaN;
                while (open < opens.length && opens[open] < close) {
                    start = opens[open++];
                }
                start = Arrays.binarySearch(sample.exact().times(), close) >= 0 ? close : start;
                if (!Double.isNaN(start)) {
                    from[count] = start;
                    closes[count++] = close;
                }
            }
            size = count;
            lower = Arrays.copyOf(from, count);
            upper = Arrays.copyOf(closes, count);
            exact = new double[count];
            arrivals = new double[count + 1];
            spanWeights = sample.intervalUpper().weights();
            spanStarts = firstAfter(sample.intervalLower());
            spanEnds = firstAfter(sample.intervalUpper());
            for (int row = 0; row < sample.rowCount(); row++) {
                place(sample, row);
            }
        }

        private static double[] sorted(Ages... kinds) {
            double[] all = Arrays.stream(kinds)
                    .flatMapToDouble(ages -> Arrays.stream(ages.times()))
                    .sorted()
                    .toArray();
            return IntStream.range(0, all.length)
                    .filter(i -> i == 0 || all[i] != all[i - 1])
                    .mapToDouble(i -> all[i])
                    .toArray();
        }

        private void place(Sample sample, int row) {
            double weight = sample.weight(row);
            arrivals[firstAfter(sample.entry(row))] += weight;
            if (!sample.failed(row)) {
                arrivals[firstAfter(sample.lower(row))] -= weight;
            } else if (sample.lower(row) == sample.upper(row)) {
                exact[firstAfter(sample.lower(row)) - 1] += weight;
            }
        }

        private int[] firstAfter(Ages ages) {
            return Arrays.stream(ages.times()).mapToInt(this::firstAfter).toArray();
        }

        private int firstAfter(double age) {
            int found = Arrays.binarySearch(upper, age);
            return found >= 0 ? found + 1 : -found - 1;
        }

        /** One EM step, in place. Returns the greatest change in a hazard. */
        double improve(double[] hazards) {
            double[] exposure = exposureChanges(hazards);
            double exposed = 0;
            double atRisk = 0;
            double change = 0;
            for (int j = 0; j < size; j++) {
                exposed = Math.max(0, exposed + exposure[j]);
                atRisk += arrivals[j];
                double failed = exact[j] + exposed * hazards[j];
                exposed *= 1 - hazards[j];
                double hazard = failed > 0 ? Math.min(GREATEST_HAZARD, failed / Math.max(atRisk, failed)) : 0;
                change = Math.max(change, Math.abs(hazard - hazards[j]));
                hazards[j] = hazard;
                atRisk -= failed;
            }
            return change;
        }

        /**
         * A row known to fail within its span, which has chance q, fails in each cell as would {@code weight / q} units
         * that start the span; those of them that outlive it are taken out again.
         */
        private double[] exposureChanges(double[] hazards) {
            double[] logSurvival = new double[size + 1];
            for (int j = 0; j < size; j++) {
                logSurvival[j + 1] = logSurvival[j] + Math.log1p(-hazards[j]);
            }
            double[] changes = new double[size + 1];
            for (int i = 0; i < spanWeights.length; i++) {
                double starters = spanWeights[i] / -Math.expm1(logSurvival[spanEnds[i]] - logSurvival[spanStarts[i]]);
                changes[spanStarts[i]] += starters;
                changes[spanEnds[i]] -= starters - spanWeights[i];
            }
            return changes;
        }
    }
}

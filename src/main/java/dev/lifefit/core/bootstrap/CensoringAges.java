package dev.lifefit.core.bootstrap;

import dev.lifefit.core.sample.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** The Kaplan-Meier estimate of when observation ends: censoring is the event, and a failure hides it. */
final class CensoringAges {
    private static final int LEAST_STRATUM = 5;
    /** Stands for the infinite hazard of an age at which every remaining unit left, and keeps later sums finite. */
    private static final double CERTAIN = 50;

    private final double[] ages;
    /** Minus the log chance of staying past each age. */
    private final double[] cumulativeHazard;

    private CensoringAges(Sample sample, int[] rows) {
        this.ages = Arrays.stream(rows)
                .filter(row -> !sample.failed(row) && sample.weight(row) > 0)
                .mapToDouble(sample::lower)
                .sorted()
                .distinct()
                .toArray();
        double[] leaving = new double[ages.length];
        double[] stayingChange = new double[ages.length + 1];
        for (int row : rows) {
            int exit = firstFrom(sample.failed(row) ? sample.upper(row) : sample.lower(row));
            stayingChange[Math.min(exit, firstFrom(Math.nextUp(sample.entry(row))))] += sample.weight(row);
            stayingChange[exit] -= sample.weight(row);
            if (!sample.failed(row) && sample.weight(row) > 0) {
                leaving[exit] += sample.weight(row);
            }
        }
        this.cumulativeHazard = new double[ages.length];
        double staying = 0;
        double hazard = 0;
        for (int i = 0; i < ages.length; i++) {
            staying += stayingChange[i];
            hazard += staying > 0 ? Math.min(CERTAIN, Math.log1p(leaving[i] / staying)) : CERTAIN;
            cumulativeHazard[i] = hazard;
        }
    }

    /** The estimate that applies to each row. A test run at a few stresses ends at its own age for each of them. */
    static CensoringAges[] byRow(Sample sample) {
        CensoringAges[] byRow = new CensoringAges[sample.rowCount()];
        for (int[] stratum : strata(sample)) {
            CensoringAges ages = new CensoringAges(sample, stratum);
            for (int row : stratum) {
                byRow[row] = ages;
            }
        }
        return byRow;
    }

    private static List<int[]> strata(Sample sample) {
        List<int[]> pooled = List.of(IntStream.range(0, sample.rowCount()).toArray());
        if (sample.covariates().isEmpty()) {
            return pooled;
        }
        Map<List<Double>, List<Integer>> rowsByValues = new HashMap<>();
        for (int row = 0; row < sample.rowCount(); row++) {
            List<Double> values =
                    Arrays.stream(sample.covariateValues(row)).boxed().toList();
            rowsByValues.computeIfAbsent(values, unused -> new ArrayList<>()).add(row);
        }
        Collection<List<Integer>> strata = rowsByValues.values();
        if (strata.stream()
                .anyMatch(rows -> rows.stream().mapToDouble(sample::weight).sum() < LEAST_STRATUM)) {
            return pooled;
        }
        return strata.stream()
                .map(rows -> rows.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    /** When observation would have ended for a unit seen to fail at this age; infinite if it would have gone on. */
    double drawFrom(double age, UniformRandomProvider random) {
        int first = firstFrom(age);
        if (first == ages.length) {
            return Double.POSITIVE_INFINITY;
        }
        double hazard = (first == 0 ? 0 : cumulativeHazard[first - 1]) - Math.log(1 - random.nextDouble());
        int found = Arrays.binarySearch(cumulativeHazard, first, ages.length, hazard);
        int place = found < 0 ? -found - 1 : found;
        return place < ages.length ? ages[place] : Double.POSITIVE_INFINITY;
    }

    private int firstFrom(double age) {
        int found = Arrays.binarySearch(ages, age);
        return found < 0 ? -found - 1 : found;
    }
}

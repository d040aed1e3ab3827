package dev.lifefit.spark.job;

import dev.lifefit.core.family.Family;
import dev.lifefit.core.fit.Estimate;
import dev.lifefit.core.fit.Estimates;
import dev.lifefit.core.fit.Estimator;
import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.fit.Standing;
import dev.lifefit.core.gof.Comparison;
import dev.lifefit.core.gof.Comparisons;
import dev.lifefit.core.gof.GoodnessOfFit;
import dev.lifefit.core.sample.Sample;
import dev.lifefit.spark.input.Group;
import dev.lifefit.spark.input.GroupSample;
import dev.lifefit.spark.output.FitTables;
import dev.lifefit.spark.output.GroupRows;
import dev.lifefit.spark.output.Layout;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The fit job's work on one group: first each family on its own, then the rows that set them side by side. */
record GroupFitter(FitRequest request, Estimator estimator, List<FitInterval> intervals) implements Serializable {
    /** All about one family that takes the sample to find. */
    record FamilyResult(Fit fit, double units, double failures, GoodnessOfFit goodness, List<Estimate> estimates)
            implements Serializable {}

    List<Layout> layouts() {
        return request.families().size() > 1
                ? List.of(FitTables.FITS, FitTables.ESTIMATES, FitTables.COMPARISONS)
                : List.of(FitTables.FITS, FitTables.ESTIMATES);
    }

    GroupRows rows(GroupSample group) {
        return rows(group.group(), fit(request.families(), group.sample()));
    }

    List<FamilyResult> fit(List<Family> families, Sample sample) {
        List<FamilyResult> results = new ArrayList<>(families.size());
        for (Fit fit : estimator.fit(families, sample)) {
            results.add(assess(fit, sample));
        }
        return results;
    }

    private FamilyResult assess(Fit fit, Sample sample) {
        try {
            List<String> remarks = new ArrayList<>();
            List<Estimate> estimates = estimates(fit, sample, remarks);
            Fit remarked = remarks.isEmpty() ? fit : fit.withRemark(String.join("; ", remarks));
            return new FamilyResult(
                    remarked, sample.units(), sample.failures(), GoodnessOfFit.of(fit, sample), estimates);
        } catch (RuntimeException e) {
            Fit failed = Fit.noEstimate(fit.model(), fit.method(), "unexpected error: " + e);
            List<Estimate> empty = Estimates.wald(failed, request.quantities(), request.confidence());
            return new FamilyResult(failed, sample.units(), sample.failures(), GoodnessOfFit.NONE, empty);
        }
    }

    private List<Estimate> estimates(Fit fit, Sample sample, List<String> remarks) {
        if (intervals.size() == 1) {
            return intervals.get(0).estimates(fit, sample, request, remarks);
        }
        List<Estimate> all = new ArrayList<>();
        intervals.forEach(interval -> all.addAll(interval.estimates(fit, sample, request, remarks)));
        // A term needs a row without an interval only if no kind gave it one, and then only once.
        return all.stream()
                .filter(row -> !row.interval().isEmpty()
                        || all.stream()
                                .noneMatch(other -> other.term().equals(row.term())
                                        && !other.interval().isEmpty()))
                .distinct()
                .toList();
    }

    /** The group's rows, given a result for each family in the order of the request. */
    GroupRows rows(Group group, List<FamilyResult> results) {
        List<Fit> fits = results.stream().map(FamilyResult::fit).toList();
        List<Standing> standings =
                Standing.of(fits, request.criterion(), results.get(0).units());
        GroupRows rows = new GroupRows(group.values());
        for (int i = 0; i < results.size(); i++) {
            FamilyResult result = results.get(i);
            rows.add(
                    FitTables.FITS,
                    FitTables.fit(
                            result.fit(), result.units(), result.failures(), standings.get(i), result.goodness()));
            for (Estimate estimate : result.estimates()) {
                rows.add(FitTables.ESTIMATES, FitTables.estimate(result.fit(), estimate));
            }
        }
        for (Comparison test : Comparisons.of(fits)) {
            rows.add(FitTables.COMPARISONS, FitTables.comparison(test));
        }
        return rows;
    }
}

package dev.lifefit.cli;

import dev.lifefit.core.fit.Fit;
import dev.lifefit.spark.job.JobResult;
import dev.lifefit.spark.output.GroupRows;
import dev.lifefit.spark.output.ResultRow;
import dev.lifefit.spark.output.StoredFit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The summary's table of fits: each of the first groups with its selected family or, for one group, its ranking. */
final class BestFits {
    private static final int MOST_QUANTITIES = 2;
    private static final int MOST_FAMILIES = 12;
    private static final int MESSAGE_WIDTH = 70;
    private static final Comparator<ResultRow> BY_RANK = Comparator.comparingDouble(fit -> fit.number("rank"));

    private BestFits() {}

    static List<List<String>> rows(JobResult result) {
        List<GroupRows> groups = result.summary().firstGroups();
        boolean alone = groups.size() == 1;
        List<String> quantities = quantities(groups.get(0));
        List<String> header = new ArrayList<>(List.of("units", "failures", alone ? "family" : "best", "weight"));
        header.addAll(quantities);
        header.add("parameters");
        List<List<String>> rows = new ArrayList<>();
        rows.add(SummaryText.join(SummaryText.groupColumns(result), header.stream()));
        for (GroupRows group : groups) {
            Comparator<ResultRow> order = alone
                    ? BY_RANK
                    : Comparator.<ResultRow, Boolean>comparing(fit -> !fit.flag("selected"))
                            .thenComparing(BY_RANK);
            group.rows("fits").stream()
                    .sorted(order)
                    .limit(alone ? MOST_FAMILIES : 1)
                    .forEach(fit -> rows.add(
                            SummaryText.join(SummaryText.groupCells(group), cells(group, fit, quantities, alone))));
        }
        if (alone && groups.get(0).rows("fits").size() > MOST_FAMILIES) {
            rows.add(List.of("..."));
        }
        return rows;
    }

    /** The terms that are no parameter of the model. */
    private static List<String> quantities(GroupRows group) {
        ResultRow first = group.rows("fits").get(0);
        List<String> parameters = StoredFit.read(first).model().names();
        return estimates(group, first).keySet().stream()
                .filter(term -> !parameters.contains(term))
                .limit(MOST_QUANTITIES)
                .toList();
    }

    /** Each term with its first interval. */
    private static Map<String, ResultRow> estimates(GroupRows group, ResultRow fit) {
        Map<String, ResultRow> terms = new LinkedHashMap<>();
        for (ResultRow estimate : group.rows("estimates")) {
            if (estimate.text("family").equals(fit.text("family"))) {
                terms.putIfAbsent(estimate.text("term"), estimate);
            }
        }
        return terms;
    }

    private static Stream<String> cells(GroupRows group, ResultRow row, List<String> quantities, boolean alone) {
        Fit fit = StoredFit.read(row);
        Map<String, ResultRow> estimates = estimates(group, row);
        String status = row.text("status").equals("ok") ? "" : " (" + row.text("status") + ")";
        List<String> cells = new ArrayList<>();
        cells.add(Text.number(row.number("units")));
        cells.add(Text.number(row.number("failures")));
        cells.add(alone || fit.hasValues() ? row.text("family") + status : "none");
        cells.add(Double.isNaN(row.number("weight")) ? "-" : String.format(Locale.ROOT, "%.2f", row.number("weight")));
        for (String quantity : quantities) {
            ResultRow estimate = estimates.get(quantity);
            cells.add(estimate == null ? "-" : withInterval(estimate));
        }
        cells.add(fit.hasValues() ? parameters(fit) : Text.shorten(fit.message(), MESSAGE_WIDTH));
        return cells.stream();
    }

    private static String withInterval(ResultRow estimate) {
        String lower = Text.number(estimate.number("lower"));
        String upper = Text.number(estimate.number("upper"));
        String value = Text.number(estimate.number("estimate"));
        if (estimate.get("lower") == null) {
            return estimate.get("upper") == null ? value : value + " (at most " + upper + ")";
        }
        return value + (estimate.get("upper") == null ? " (at least " + lower : " (" + lower + " to " + upper) + ")";
    }

    private static String parameters(Fit fit) {
        return fit.model().names().stream()
                .map(name ->
                        name + "=" + Text.number(fit.value(fit.model().names().indexOf(name))))
                .collect(Collectors.joining(" "));
    }
}

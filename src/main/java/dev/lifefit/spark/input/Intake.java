package dev.lifefit.spark.input;

import dev.lifefit.core.InvalidInputException;
import dev.lifefit.core.sample.CovariateTerm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * An input that has been read and accepted. It is read under the hypothesis that its first rows suggest, and again only
 * if the evidence from all its rows overturns that.
 */
record Intake(Source source, Layout layout, Reading reading, Report report, InputSummary summary) {
    private static final int SHOWN_BAD_ROWS = 5;
    /** Files, columns, kinds of covariate and readings can each be corrected once. */
    private static final int MOST_PASSES = 6;

    /** Reads all the rows, keeps them in place of those of any earlier pass, and reports on them. */
    interface Pass {
        Report over(Source source, Layout layout, Reading reading);
    }

    static Intake of(Source first, InputSpec spec, Pass pass) {
        Source source = withColumns(first, spec);
        Layout layout = ColumnChoice.of(source, spec, new Notes());
        source.check(layout.columns(), new Notes());
        Reading reading = firstReading(source, layout);
        for (int passes = 0; passes < MOST_PASSES; passes++) {
            Report report = pass.over(source, layout, reading);
            Source read = source;
            source = read.corrected(report);
            Notes notes = new Notes();
            Layout chosen = ColumnChoice.of(source, spec, notes);
            source.check(chosen.columns(), notes);
            if (!chosen.equals(layout) || report.ends.values().stream().anyMatch(Cursor.End::overran)) {
                layout = chosen;
                reading = firstReading(source, layout);
                continue;
            }
            refuseBreaks(report);
            report.ends.values().forEach(end -> end.guesses().forEach(notes::guess));
            Verdict verdict = new Verdict(layout, reading, report, notes, true);
            verdict.refuseAmbiguity();
            if (verdict.reading().equals(reading)) {
                checkRows(layout, report, notes);
                return new Intake(source, layout, reading, report, summary(layout, report, notes));
            }
            reading = verdict.reading();
        }
        throw new InvalidInputException("the input changes while it is read; run again once it has been written");
    }

    private static Source withColumns(Source source, InputSpec spec) {
        try {
            ColumnChoice.of(source, spec, new Notes());
            return source;
        } catch (InvalidInputException e) {
            return source.searched();
        }
    }

    private static Reading firstReading(Source source, Layout layout) {
        Set<Integer> text = new HashSet<>();
        for (int j = 0; j < layout.covariates().size(); j++) {
            boolean typedAsNumber =
                    TableSource.isNumeric(source.field(layout.covariates().get(j)));
            if (layout.term(j).transform() == CovariateTerm.Transform.NONE
                    && (layout.isDeclaredText(j) || !typedAsNumber)) {
                text.add(j);
            }
        }
        Reading plain = new Reading(Set.of(), Set.of(), false, text);
        if (!source.hasCheapHeads()) {
            return plain;
        }
        List<Report> reports = new ArrayList<>();
        for (Cursor.Opener head : source.heads(layout.columns())) {
            try (Walk walk = new Walk(List.of(head).iterator(), layout, plain)) {
                boolean more = true;
                while (more && walk.report.rows < Source.FIRST_ROWS) {
                    more = walk.next() != null;
                }
                reports.add(walk.report);
            }
        }
        return new Verdict(layout, plain, Report.sum(reports), new Notes(), false).reading();
    }

    private static void refuseBreaks(Report report) {
        if (!report.breaks.isEmpty()) {
            BadRow first = Collections.min(report.breaks, Comparator.comparing(BadRow::place));
            throw new InvalidInputException(report.where(first.place()) + ": " + first.cause());
        }
    }

    private static void checkRows(Layout layout, Report report, Notes notes) {
        if (report.rows == 0) {
            throw new InvalidInputException("the input has column names but no rows");
        }
        for (int j = 0; j < layout.covariates().size(); j++) {
            if (report.evidence
                    .seen(layout.covariateCell(j), Sign.TOO_MANY_LEVELS)
                    .isPresent()) {
                throw new InvalidInputException(
                        "with " + Cells.quoted(layout.covariates().get(j))
                                + " a group has more than " + Limits.LEVELS + " levels of text covariates, the limit;"
                                + " merge levels, or use the column in --group");
            }
        }
        if (report.badRowCount == 0) {
            return;
        }
        String count = Cells.counted(report.badRowCount, "bad row") + " in " + Cells.counted(report.rows, "row");
        boolean someGood = report.badRowCount < report.rows;
        if (layout.spec().skipBadRows() && someGood) {
            notes.warn(
                    "skipped " + count + " (see the table rejected), first " + describe(report, report.badRows.get(0)));
            return;
        }
        throw new InvalidInputException(count + ":"
                + report.badRows.stream()
                        .limit(SHOWN_BAD_ROWS)
                        .map(row -> "\n  " + describe(report, row))
                        .collect(Collectors.joining())
                + (someGood
                        ? "\ncorrect the input, or give --bad-rows skip to go on without such rows"
                        : "\nno row can be used; check that the options name the right columns"));
    }

    private static String describe(Report report, BadRow row) {
        return report.where(row.place()) + (row.column() == null ? "" : ", column " + Cells.quoted(row.column()))
                + ", value " + Cells.quoted(row.value()) + ": " + row.cause();
    }

    private static InputSummary summary(Layout layout, Report report, Notes notes) {
        Map<String, String> columns = new LinkedHashMap<>();
        if (!layout.group().isEmpty()) {
            columns.put("group", String.join(", ", layout.group()));
        }
        boolean reversed = layout.spec().failureValues().isEmpty()
                && (layout.polarity() == Polarity.CENSORED || layout.polarity() == Polarity.CENSORED_BY_NAME);
        layout.roles()
                .forEach((role, column) ->
                        columns.put((role == Role.EVENT && reversed ? Role.CENSORED : role).label(), column));
        if (!layout.covariates().isEmpty()) {
            columns.put(
                    "covariates",
                    layout.spec().covariates().stream().map(CovariateTerm::name).collect(Collectors.joining(", ")));
        }
        columns.replaceAll((option, names) -> Cells.printable(names));
        return new InputSummary(
                Collections.unmodifiableMap(columns),
                notes.guesses(),
                notes.warnings(),
                report.rows,
                report.badRowCount);
    }

    Gathering gathering() {
        return new Gathering(layout, reading.textCovariates(), Limits.groupRows(report.heapBytes, layout));
    }
}

package dev.lifefit.core.search;

import static java.util.stream.Collectors.groupingBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.family.Family;
import dev.lifefit.core.family.Tables;
import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.fit.RowLikelihood;
import dev.lifefit.core.fit.Status;
import dev.lifefit.core.sample.Sample;
import dev.lifefit.core.sample.SampleBuilder;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The search against the best maxima that an independent many-start search found. */
class MaximaTest {
    static Stream<String> dataSets() {
        return Tables.rows("maxima").stream().map(row -> row.get("data")).distinct();
    }

    @ParameterizedTest
    @MethodSource("dataSets")
    void reachesEveryKnownMaximumOnAPublishedSet(String data) {
        List<Map<String, String>> rows = Tables.rows("maxima").stream()
                .filter(row -> row.get("data").equals(data))
                .toList();
        Sample sample = Tables.data(data);
        List<Fit> fits = Estimators.maximumLikelihood()
                .fit(rows.stream().map(row -> Family.of(row.get("family"))).toList(), sample);
        for (int i = 0; i < rows.size(); i++) {
            Map<String, String> row = rows.get(i);
            Fit fit = fits.get(i);
            judge(fit, sample, row.get("kind"), Double.parseDouble(row.get("log_likelihood")));
            Tables.values(row.get("std_errors")).forEach((name, error) -> {
                int index = fit.model().indexOf(name);
                assertEquals(error, Math.sqrt(fit.covariance(index, index)), 0.005 * error, fit + " " + name);
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"weibull", "gamma", "lognormal", "loglogistic", "gengamma", "ggp", "gpm", "exp-weibull"})
    void reachesEveryKnownMaximumOnAwkwardGroups(String name) {
        Map<String, List<Map<String, String>>> groups =
                Tables.rows("hard-groups").stream().collect(groupingBy(row -> row.get("group")));
        Family family = Family.of(name);
        List<Map<String, String>> cases = Tables.rows("hard-maxima").stream()
                .filter(row -> row.get("family").equals(name))
                .toList();
        assertEquals(70, cases.size());
        for (Map<String, String> known : cases) {
            SampleBuilder builder = Sample.builder();
            for (Map<String, String> row : groups.get(known.get("group"))) {
                double time = Double.parseDouble(row.get("time"));
                builder.add(time, row.get("event").equals("1") ? time : Double.POSITIVE_INFINITY, 0, 1);
            }
            Sample sample = builder.build();
            judge(
                    Estimators.maximumLikelihood().fit(family, sample),
                    sample,
                    family.parameters().size() == 2 ? "interior" : "at least",
                    Double.parseDouble(known.get("log_likelihood")));
        }
    }

    private static void judge(Fit fit, Sample sample, String kind, double known) {
        switch (kind) {
            case "interior" -> {
                assertEquals(Status.OK, fit.status(), fit.toString());
                assertEquals(known, fit.logLikelihood(), 1e-5, fit.toString());
            }
            case "boundary" -> assertEquals(Status.BOUNDARY, fit.status(), fit.toString());
            default -> assertTrue(fit.status().isAnswer(), fit.toString());
        }
        assertTrue(fit.logLikelihood() > known - 1e-3, fit + " against " + known);
        assertEquals(
                new RowLikelihood(fit.model(), sample).at(fit.values()), fit.logLikelihood(), 1e-6, fit.toString());
    }
}

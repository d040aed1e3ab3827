package dev.lifefit.core.gof;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lifefit.core.distribution.Distribution;
import dev.lifefit.core.family.Family;
import dev.lifefit.core.family.Tables;
import dev.lifefit.core.fit.Design;
import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.fit.Method;
import dev.lifefit.core.fit.Model;
import dev.lifefit.core.fit.RowLikelihood;
import dev.lifefit.core.fit.Status;
import dev.lifefit.core.sample.Covariate;
import dev.lifefit.core.sample.Sample;
import dev.lifefit.core.sample.SampleBuilder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GoodnessOfFitTest {
    private static final Distribution UNIT_EXPONENTIAL =
            Family.of("exponential").distribution(1);
    /** On (0, 1). */
    private static final Distribution UNIFORM = Family.of("gp").distribution(-1, 1);

    private static double[] all(GoodnessOfFit fit) {
        return new double[] {fit.ks(), fit.ksP(), fit.cvm(), fit.ad(), fit.wStar(), fit.aStar()};
    }

    @Test
    void matchesTheStatisticsAtThePapersEstimates() {
        List<String> columns = List.of("ks", "ks_p_asymptotic", "cvm", "ad", "w_star", "a_star");
        for (Map<String, String> row : Tables.rows("published")) {
            Model model = Model.of(Family.of(row.get("family")));
            Sample sample = Tables.data(row.get("data"));
            double[] values = model.family().values(Tables.values(row.get("parameters")));
            double logLikelihood = new RowLikelihood(model, sample).at(values);
            assertEquals(Double.parseDouble(row.get("log_likelihood")), logLikelihood, 1e-6, row.toString());
            double[] found =
                    all(GoodnessOfFit.of(Fit.of(model, Method.MLE, Status.OK, values, logLikelihood, 0), sample));
            for (int c = sample.isComplete() ? 0 : 1; c < found.length; c++) {
                String expected = row.get(columns.get(c));
                assertEquals(
                        expected.isEmpty() ? NaN : Double.parseDouble(expected), found[c], 1e-6, columns.get(c) + row);
            }
        }
    }

    @Test
    void countsAreTheSameAsRepeatedRows() {
        Sample counted = Sample.builder().add(0.5, 0.5, 0, 3).add(2, 2, 0, 2).build();
        Sample spread = Sample.complete(0.5, 0.5 + 1e-13, 0.5 + 2e-13, 2, 2 + 1e-13);
        assertArrayEquals(
                all(GoodnessOfFit.of(UNIT_EXPONENTIAL, spread)),
                all(GoodnessOfFit.of(UNIT_EXPONENTIAL, counted)),
                1e-10);
    }

    @Test
    void fractionalCountsScaleTheIntegrals() {
        Sample whole = Sample.complete(0.2, 0.2, 0.2, 1, 3);
        GoodnessOfFit full = GoodnessOfFit.of(UNIT_EXPONENTIAL, whole);
        GoodnessOfFit tenth = GoodnessOfFit.of(UNIT_EXPONENTIAL, whole.withWeights(new double[] {0.3, 0.1, 0.1}));
        assertArrayEquals(
                new double[] {full.ks(), full.cvm() / 10, full.ad() / 10, NaN},
                new double[] {tenth.ks(), tenth.cvm(), tenth.ad(), tenth.wStar()},
                1e-14);
    }

    @Test
    void rowsWithoutWeightAreIgnored() {
        Sample reweighted = Sample.builder()
                .failure(1)
                .failure(2)
                .failure(3)
                .censored(4)
                .build()
                .withWeights(new double[] {2, 0, 1, 0});
        assertArrayEquals(
                all(GoodnessOfFit.of(UNIT_EXPONENTIAL, Sample.complete(1, 1, 3))),
                all(GoodnessOfFit.of(UNIT_EXPONENTIAL, reweighted)));
    }

    @Test
    void aFarOutlierKeepsItsWeight() {
        // One unit: A^2 = -1 - log F - log S.
        assertEquals(
                1999, GoodnessOfFit.of(UNIT_EXPONENTIAL, Sample.complete(2000)).ad(), 1e-9);
        assertEquals(
                POSITIVE_INFINITY,
                GoodnessOfFit.of(UNIFORM, Sample.complete(0.5, 1)).ad());
    }

    @Test
    void censoredDataAreMeasuredAgainstKaplanMeier() {
        // The curve is 3/4 from 0.1 and 3/8 from 0.3, where the uniform is 0.7.
        SampleBuilder rows =
                Sample.builder().failure(0.1).censored(0.2).failure(0.3).censored(0.4);
        assertArrayEquals(
                new double[] {0.325, NaN, NaN, NaN, NaN, NaN}, all(GoodnessOfFit.of(UNIFORM, rows.build())), 1e-15);
        // The curve stays at 1/2 to the last age.
        assertEquals(
                0.45,
                GoodnessOfFit.of(
                                UNIFORM,
                                Sample.builder().failure(0.4).censored(0.95).build())
                        .ks(),
                1e-15);
    }

    @Test
    void truncatedDataAreConditionalOnTheFirstEntry() {
        Sample late = Sample.builder()
                .add(1000.5, 1000.5, 1000, 1)
                .add(1002, 1002, 1000, 1)
                .build();
        assertEquals(
                GoodnessOfFit.of(UNIT_EXPONENTIAL, Sample.complete(0.5, 2)).ks(),
                GoodnessOfFit.of(UNIT_EXPONENTIAL, late).ks(),
                1e-12);
    }

    @Test
    void intervalsAndMissingEstimatesHaveNoStatistics() {
        assertEquals(
                GoodnessOfFit.NONE,
                GoodnessOfFit.of(UNIFORM, Sample.builder().add(0.1, 0.2, 0, 1).build()));
        Fit none = Fit.noEstimate(Model.of(Family.of("weibull")), Method.MLE, "no failures");
        assertEquals(GoodnessOfFit.NONE, GoodnessOfFit.of(none, Sample.complete(1)));
    }

    @Test
    void covariatesAreTakenOutOfTheTimes() {
        double[] residuals = {0.3, 1.9, 0.8, 1.2};
        SampleBuilder builder = Sample.builder(List.of(Covariate.numeric("x")));
        for (int i = 0; i < residuals.length; i++) {
            double time = residuals[i] * Math.exp(0.7 * i);
            builder.add(time, time, 0, 1, new double[] {i});
        }
        Sample sample = builder.build();
        Model model = Model.of(Family.of("exponential"), Design.of(sample, Map.of("x", "0")));
        Fit fit = Fit.of(model, Method.MLE, Status.OK, new double[] {1, 0.7}, 0, 0);
        assertArrayEquals(
                all(GoodnessOfFit.of(UNIT_EXPONENTIAL, Sample.complete(residuals))),
                all(GoodnessOfFit.of(fit, sample)),
                1e-12);
    }

    @Test
    void kolmogorovKeepsSmallPValues() {
        // scipy.stats.kstwobign.sf
        assertEquals(0.9639452436648751, Kolmogorov.survival(0.5), 1e-15);
        assertEquals(0.26999967167735456, Kolmogorov.survival(1), 1e-15);
        assertEquals(-200 + Math.log(2), Math.log(Kolmogorov.survival(10)), 1e-12);
        assertEquals(1, Kolmogorov.survival(0));
    }
}

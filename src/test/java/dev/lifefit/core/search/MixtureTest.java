package dev.lifefit.core.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.distribution.Distribution;
import dev.lifefit.core.family.Family;
import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.fit.FitOptions;
import dev.lifefit.core.fit.Method;
import dev.lifefit.core.fit.Status;
import dev.lifefit.core.sample.Sample;
import dev.lifefit.core.sample.SampleBuilder;
import dev.lifefit.core.search.Draws.Scheme;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MixtureTest {
    private static final Family TWO_WEIBULLS = Family.of("mixture(weibull,weibull)");

    private static Fit fit(Family family, Sample sample, Method method) {
        return Estimators.of(FitOptions.defaults().withMethod(method)).fit(family, sample);
    }

    static void assertRecovers(double[] truth, Fit fit) {
        assertEquals(Status.OK, fit.status(), fit.toString());
        for (int i = 0; i < truth.length; i++) {
            assertEquals(
                    truth[i],
                    fit.value(i),
                    3.5 * Math.sqrt(fit.covariance(i, i)),
                    fit.model().name(i));
            assertEquals(
                    truth[i],
                    fit.value(i),
                    0.3 * Math.abs(truth[i]),
                    fit.model().name(i));
        }
    }

    @ParameterizedTest
    @CsvSource({"CENSORED,1", "CENSORED,2", "INSPECTED,3"})
    void bothMethodsRecoverTwoWeibullsInOrderOfMedian(Scheme scheme, long seed) {
        Sample sample = Draws.of(TWO_WEIBULLS.distribution(0.6, 5, 1000, 1.5, 150), 1000, scheme, seed);
        Fit direct = fit(TWO_WEIBULLS, sample, Method.MLE);
        Fit em = fit(TWO_WEIBULLS, sample, Method.EM);
        assertRecovers(new double[] {0.4, 1.5, 150, 5, 1000}, direct);
        assertRecovers(new double[] {0.4, 1.5, 150, 5, 1000}, em);
        assertEquals(direct.logLikelihood(), em.logLikelihood(), 1e-7);
    }

    @ParameterizedTest
    @EnumSource(names = {"MLE", "EM"})
    void survivorsFarBeyondEveryFailureAreTheCuredShare(Method method) {
        SampleBuilder builder = Sample.builder().add(1e6, Double.POSITIVE_INFINITY, 0, 36);
        Fit fit = fit(
                Family.of("cure(exponential)"),
                builder.failure(1).failure(2).failure(4).failure(9).build(),
                method);
        assertEquals(0.1, fit.value("p"), 1e-7);
        assertEquals(0.25, fit.value("rate"), 1e-6);
        assertEquals(0.1 * 0.9 / 40, fit.covariance(0, 0), 1e-7);
        assertEquals(Double.POSITIVE_INFINITY, fit.distribution().quantile(0.5));
    }

    @ParameterizedTest
    @EnumSource(names = {"MLE", "EM"})
    void aComponentDoesNotCollapseOnAnOutlierOrATie(Method method) {
        Fit fit = fit(TWO_WEIBULLS, Sample.complete(3, 4.1, 5, 5, 5.7, 6.2, 7, 7.9, 8.8, 10, 12, 300), method);
        assertTrue(fit.status().isAnswer(), fit.toString());
        assertTrue(Math.max(fit.value("1.shape"), fit.value("2.shape")) < 20, fit.toString());
    }

    @Test
    void componentsThatPassEachOtherDuringAClimbEndInOrder() {
        Family family = Family.of("mixture(lognormal,lognormal)");
        Distribution sameMedians = family.distribution(0.5, 0, 0.3, 0, 1.5);
        Fit near = fit(family, Draws.of(sameMedians, 200, Scheme.COMPLETE, 0), Method.MLE);
        for (int seed = 1; seed <= 8; seed++) {
            Fit refit = Estimators.maximumLikelihood().refit(near, Draws.of(sameMedians, 200, Scheme.COMPLETE, seed));
            assertTrue(refit.value("1.meanlog") <= refit.value("2.meanlog"), refit.toString());
        }
    }

    @Test
    void componentsThatHoldTheSameValuesAreOrderedToo() {
        FitOptions held = FitOptions.defaults().withFixed(Map.of("1.shape", 3.0, "2.shape", 3.0));
        for (int seed = 1; seed <= 4; seed++) {
            Sample sample = Draws.of(TWO_WEIBULLS.distribution(0.3, 3, 10, 3, 50), 60, Scheme.COMPLETE, seed);
            Fit fit = Estimators.of(held).fit(TWO_WEIBULLS, sample);
            assertTrue(fit.value("1.scale") < fit.value("2.scale"), fit.toString());
        }
    }
}

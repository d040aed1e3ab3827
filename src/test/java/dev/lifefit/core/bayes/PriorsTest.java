package dev.lifefit.core.bayes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.InvalidInputException;
import dev.lifefit.core.family.Family;
import dev.lifefit.core.sample.Sample;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriorsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "shap=gamma(1,1)|weibull has shape, scale",
                "gamma.shape=gamma(1,1)|not a parameter",
                "shape=gamma(0,1)|positive shape and rate",
                "shape=gamma(1)|gamma(shape,rate)",
                "shape=cauchy(0,1)|is not a prior",
                "shape=uniform(3,2)|lower end",
                "shape=normal(NaN,1)|finite",
                "shape=uniform(-2,-1)|outside",
                "shape=gamma(1,1);SHAPE=gamma(2,1)|twice",
                "weak;empirical|give one of",
                "flat|unknown prior",
                "empirical(variance=0)|positive variance",
                "jeffreys|gg alone"
            })
    void refusesWithTheCause(String items, String expected) {
        String message = assertThrows(
                        InvalidInputException.class,
                        () -> Priors.parse(List.of(items.split(";", -1)))
                                .check(List.of(Family.of("weibull")), List.of()))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    @Test
    void aNamedPriorLeavesTheOthersWeakAndAFamilysOwnWins() {
        Priors priors =
                Priors.parse(List.of("Weibull.Shape = Gamma(2, 0.5)", "shape=uniform(0,40)", "cell=big=normal(0,1)"));
        priors.check(List.of(Family.of("weibull"), Family.of("gamma")), List.of("cell"));
        Map<String, String> weibull = priors.describe(Family.of("weibull"), List.of("cell"));
        assertTrue(weibull.get("shape").startsWith("gamma(2,0.5)"));
        assertTrue(weibull.get("scale").startsWith("lognormal(log T,20)"));
        assertEquals("normal(0,1)", weibull.get("cell=big"));
        assertTrue(priors.describe(Family.of("gamma"), List.of()).get("shape").startsWith("uniform(0,40)"));
    }

    @Test
    void empiricalPriorsHaveTheStatedMoments() {
        assertEquals(
                "gamma(0.5665,1)",
                Priors.parse(List.of("empirical")).empirical(0.5665).toString());
        assertEquals(
                "gamma(2.5,0.5)",
                Priors.parse(List.of("empirical(variance=10)")).empirical(5).toString());
    }

    /** With next to no data, a named prior comes back as the posterior. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gamma(3,2)|1.5|0.866025",
                "uniform(2,5)|3.5|0.866025",
                "normal(4,0.5)|4|0.5",
                "lognormal(1,0.3)|2.843399|0.872575",
                "beta(5,3)|0.625|0.161374"
            })
    void eachPriorHasItsKnownMoments(String prior, double mean, double sd) {
        Sample unseen = Sample.of(new double[] {1e-30}, new boolean[] {false});
        BayesOptions options =
                Fixtures.with("shape=" + prior, "scale=lognormal(0,1)").withDraws(5000);
        TermPosterior shape = Fixtures.term(Fixtures.posterior("weibull", unseen, options), "shape");
        assertEquals(mean, shape.mean(), 0.05 * sd);
        assertEquals(sd, shape.estimate().stdError(), 0.05 * sd);
    }
}

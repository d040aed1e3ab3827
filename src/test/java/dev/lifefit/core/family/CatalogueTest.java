package dev.lifefit.core.family;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.InvalidInputException;
import dev.lifefit.core.distribution.Distribution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogueTest {
    @Test
    void everyFamilyAndGeneratorHasAnExample() {
        List<Family> tested = Example.all().stream().map(Example::family).toList();
        for (Family family : Catalogue.all()) {
            assertTrue(tested.contains(family), "add " + family + " to family/examples.txt");
        }
        for (Catalogue.GeneratorSummary generator : Catalogue.generators()) {
            assertTrue(
                    tested.stream().anyMatch(family -> family.generator().equals(generator.name())), generator.name());
        }
    }

    @Test
    void familiesMatchTheReferenceFunctions() {
        for (Map<String, String> row : Tables.rows("functions")) {
            Distribution distribution = Family.of(row.get("family")).distribution(Tables.values(row.get("parameters")));
            double time = Double.parseDouble(row.get("time"));
            Map.of(
                            "log_density",
                            distribution.logDensity(time),
                            "log_cdf",
                            distribution.logCdf(time),
                            "log_survival",
                            distribution.logSurvival(time))
                    .forEach((column, value) -> {
                        double expected = Double.parseDouble(row.get(column));
                        assertEquals(expected, value, 1e-9 * Math.max(1, Math.abs(expected)), column + " of " + row);
                    });
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gamma | exponential | false
            gg | lognormal | true
            gengamma | lognormal | false
            gengamma | frechet | false
            ggp | gamma | true
            ggp | gp | false
            gpm | lomax | true
            gpm | quasi-lindley | true
            gef | ef | false
            gb2 | gengamma | true
            mgg | gg | true
            mgg | gb2 | true
            mcmw | bew | true
            mcdagum | gb2 | false
            gew | exp-weibull | false
            kumaraswamy(weibull) | exp-weibull | false
            mcdonald(lognormal) | beta(lognormal) | false
            beta(gengamma) | beta-frechet | false
            cure(gamma) | gamma | true
            cure(gamma) | cure(exponential) | false
            shifted(weibull) | weibull | true
            mixture(weibull,gamma) | gamma | true
            """)
    void knowsWhatIsNested(String outer, String inner, boolean onEdge) {
        List<Boolean> edges = Family.of(outer).nested().stream()
                .filter(nesting -> nesting.inner().equals(Family.of(inner)))
                .map(Nesting::onEdge)
                .toList();
        assertEquals(List.of(onEdge), edges);
    }

    @Test
    void graphsStaySmallAndLeaveOutRedundantFamilies() {
        for (Family family : Catalogue.all()) {
            assertTrue(Graphs.below(family).size() < 35, family.name());
            for (Family inner : Graphs.below(family)) {
                assertTrue(inner.synonym().isEmpty(), inner + " in " + family);
            }
        }
        assertFalse(Graphs.below(Family.of("bew")).contains(Family.of("extended(weibull)")));
        assertTrue(Graphs.below(Family.of("mcdonald(mcdonald(mcdonald(mcdonald(gb2))))"))
                        .size()
                < 60);
        assertTrue(Graphs.below(Family.of("mixture(gb2,gb2)")).size() < 40);
    }

    @Test
    void aCompositionWithANameIsItsSynonym() {
        assertEquals(Family.of("gg"), Family.of("gamma-g(weibull)").synonym().orElseThrow());
        assertTrue(
                Graphs.below(Family.of("dual-gamma-g(exponentiated(weibull))")).contains(Family.of("gew")));
    }

    @Test
    void aComponentWithoutAScaleLeavesTheWholeWithout() {
        assertFalse(Family.of("shifted(chi-square)").hasScale());
        assertFalse(Family.of("mixture(weibull,chi-square)").hasScale());
    }

    @Test
    void valuesComeByNameInAnyOrderAndCase() {
        assertArrayEquals(new double[] {2, 3}, Family.of("weibull").values(Map.of("Scale", 3.0, "SHAPE", 2.0)));
        assertEquals(
                "weibull needs a value for scale; give each of shape, scale as name=value",
                refusal("weibull", "shape=2"));
        assertEquals(
                "weibull has no parameter 'scal' (did you mean scale?); it has shape, scale",
                refusal("weibull", "shape=2;scal=3"));
        assertEquals("weibull: shape is given twice; give it once", refusal("weibull", "shape=2;Shape=3;scale=1"));
        assertEquals("ggp: xi is -0.1; give 0 or a positive number", refusal("ggp", "a=1;xi=-0.1;sigma=1"));
        assertEquals(
                "cure(exponential): p is 0.0; give a number above 0, up to 1",
                refusal("cure(exponential)", "p=0;rate=1"));
    }

    private static String refusal(String family, String values) {
        return assertThrows(InvalidInputException.class, () -> Family.of(family).values(Tables.values(values)))
                .getMessage();
    }

    @Test
    void mggTakesItsPapersSixthParameter() {
        Family mgg = Family.of("mgg");
        Map<String, Double> values = new HashMap<>(Tables.values("alpha=2;k=1;lambda=5;theta=3;beta=1.5;b=0.4"));
        assertEquals(
                mgg.distribution(values).cdf(2),
                mgg.distribution(mgg.values(values)).cdf(2),
                1e-12);
        values.put("b", 0.0);
        assertEquals(
                Family.of("gb2").distribution(2, 3, 1.5, 3).cdf(2),
                mgg.distribution(values).cdf(2),
                1e-12);
        assertThrows(InvalidInputException.class, () -> mgg.values(values));
    }
}

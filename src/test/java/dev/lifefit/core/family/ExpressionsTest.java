package dev.lifefit.core.family;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.InvalidInputException;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionsTest {
    private static List<String> parameters(Family family) {
        return family.parameters().stream().map(Parameter::name).toList();
    }

    @Test
    void ignoresCaseAndSpaces() {
        assertEquals(
                "mixture(weibull,cure(gamma))",
                Family.of(" Mixture ( WEIBULL , cure(Gamma) ) ").name());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kumaraswamy(weibull) | a b shape scale
            gamma-g(exponentiated(lomax)) | gamma-g.a a shape scale
            exponentiated(exponentiated(exponentiated(exponential))) | exponentiated.exponentiated.a exponentiated.a a rate
            shifted(pareto) | shifted.threshold shape threshold
            cure(mixture(weibull,exponential)) | cure.p p 1.shape 1.scale 2.rate
            """)
    void prefixesARepeatedName(String expression, String names) {
        assertEquals(names, String.join(" ", parameters(Family.of(expression))));
    }

    @Test
    void expandsSetsWithoutRepeats() {
        assertEquals(
                "[gamma, exponential, weibull, lognormal, loglogistic, mixture(gg,gg)]",
                Family.list(List.of("gamma", "Standard, mixture(gg,gg)")).toString());
        assertEquals(
                "[gengamma, gg, ggp, gpm, gef, mgg, gb2]",
                Family.list(List.of("flexible")).toString());
        assertEquals(Catalogue.all(), Family.list(List.of("all")));
        assertThrows(InvalidInputException.class, () -> Family.list(List.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            wiebull | did you mean weibull?
            kumaraswami(weibull) | did you mean kumaraswamy?
            beta | write beta(lognormal)
            gamma(weibull) | the generator is gamma-g
            cure(standard) | is a set of families
            mixture(weibull) | takes two families
            cure(weibull,gamma) | takes one family
            cure(weibull | a ')' is missing
            cure() | a name is missing
            weibull,gamma | unexpected ',gamma'
            beta(beta(beta(beta(beta(weibull))))) | at most 4
            """)
    void refusalsNameTheFix(String expression, String advice) {
        String message = assertThrows(InvalidInputException.class, () -> Family.of(expression))
                .getMessage();
        assertTrue(message.contains(advice), message);
    }

    @Property(seed = "1", tries = 2000)
    void anyTextIsAFamilyOrInvalidInput(@ForAll("fragments") String text) {
        try {
            for (Family family : Family.list(List.of(text))) {
                assertEquals(family, Family.of(family.name()));
            }
        } catch (InvalidInputException refused) {
            assertFalse(refused.getMessage().isBlank());
        }
    }

    @Property(seed = "1", tries = 300)
    void anyCompositionIsWellFormed(@ForAll("compositions") String expression) {
        Family family = Family.of(expression);
        assertEquals(expression, family.name());
        assertEquals(parameters(family).stream().distinct().toList(), parameters(family));
        family.limits().forEach(limit -> assertTrue(parameters(family).contains(limit.parameter())));
        assertTrue(Graphs.below(family).size() < 150);
        for (Nesting nesting : family.nested()) {
            double[] values = nesting.embedding().apply(Example.arbitraryValues(nesting.inner()), 100);
            double cdf = family.distribution(values).cdf(3);
            assertTrue(cdf >= 0 && cdf <= 1, nesting.inner() + " in " + family + ": " + cdf);
        }
    }

    @Provide
    Arbitrary<String> fragments() {
        Arbitrary<String> pieces =
                Arbitraries.of("(", ")", ",", " ", "mixture(", "cure(", "beta", "weibull", "GG", "all");
        return Arbitraries.oneOf(pieces, pieces, Arbitraries.strings().ofMaxLength(3))
                .list()
                .ofMaxSize(10)
                .map(list -> String.join("", list));
    }

    @Provide
    Arbitrary<String> compositions() {
        Arbitrary<String> names = Arbitraries.of(Catalogue.all()).map(Family::name);
        Arbitrary<String> generators = Arbitraries.of(Generators.ALL).map(Generator::name);
        return Arbitraries.recursive(
                () -> names,
                inner -> Arbitraries.oneOf(
                        Combinators.combine(generators, inner).as((outer, base) -> outer + "(" + base + ")"),
                        Combinators.combine(inner, names)
                                .as((first, second) -> "mixture(" + first + "," + second + ")")),
                1,
                Expressions.MAX_DEPTH);
    }
}

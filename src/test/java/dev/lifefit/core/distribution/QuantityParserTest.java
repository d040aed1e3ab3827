package dev.lifefit.core.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.InvalidInputException;
import dev.lifefit.core.math.Link;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class QuantityParserTest {
    @Test
    void namesAreLowerCaseWithoutSpaces() {
        assertEquals(
                "incomplete_moment(2,1e3)",
                Quantity.parse(" Incomplete_Moment ( 2, 1E3 ) ").name());
        assertEquals(Link.LOGIT, Quantity.parse("survival(5)").link());
    }

    @Test
    void errorsNameTheFaultAndTheFix() {
        Map.of(
                        "survivl(3)",
                        "did you mean survival(t)?",
                        "MTTF",
                        "did you mean mean?",
                        "survival",
                        "takes 1 number, not 0",
                        "quantile(10)",
                        "p must be a share",
                        "b100",
                        "N must be a percentage",
                        "hazard(1 000)",
                        "t must be a finite number",
                        "cdf(-1)",
                        "an age of 0 or more",
                        "order_statistic_mean(6,5)",
                        "must not exceed",
                        "cdf(1",
                        "parentheses",
                        "zzz",
                        "choose from mean,")
                .forEach((text, advice) -> {
                    String message = assertThrows(InvalidInputException.class, () -> Quantity.parse(text))
                            .getMessage();
                    assertTrue(message.contains(advice), message);
                });
    }

    @Property(tries = 1000, seed = "1")
    void anyTextGivesAQuantityOrAnInputError(@ForAll("texts") String text) {
        try {
            Quantity quantity = Quantity.parse(text);
            assertEquals(quantity, Quantity.parse(quantity.name()));
        } catch (InvalidInputException e) {
            assertTrue(e.getMessage().length() > 20);
        }
    }

    @Provide
    Arbitrary<String> texts() {
        Arbitrary<String> word =
                Arbitraries.of(QuantityKind.class).map(kind -> kind == QuantityKind.B_LIFE ? "b" : kind.word());
        Arbitrary<String> piece = Arbitraries.oneOf(
                Arbitraries.of("(", ")", ",", " ", "-", "1", "(0.25)", "(2,5)", "1e999", "NaN", "."),
                Arbitraries.strings().ofMaxLength(2));
        return word.flatMap(start -> piece.list().ofMaxSize(4).map(rest -> start + String.join("", rest)));
    }

    @Test
    void theManualListsTheVocabulary() throws IOException {
        List<String> rows = Stream.of(QuantityKind.values())
                .map(kind -> "| `" + kind.usage() + "` | " + kind.meaning() + " | "
                        + kind.link().name().toLowerCase(Locale.ROOT).replace('_', ' ') + " |")
                .toList();
        assertTrue(
                Files.readString(Path.of("docs/quantities.md")).contains("|---|\n" + String.join("\n", rows) + "\n\n"));
    }
}

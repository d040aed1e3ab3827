package dev.lifefit.core.family;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the tables of docs/families.md to the catalogue. A failure prints the rows to paste in. */
class FamiliesPageTest {
    private static final Path PAGE = Path.of("docs/families.md");

    @Test
    void listsEveryFamily() throws IOException {
        assertRows("Baselines", Catalogue.baselines().stream().map(FamiliesPageTest::row));
        assertRows("Named families", Catalogue.named().stream().map(FamiliesPageTest::row));
        assertRows("Special cases", Catalogue.specialCases().stream().map(FamiliesPageTest::row));
    }

    @Test
    void listsEveryGenerator() throws IOException {
        assertRows(
                "Generators",
                Catalogue.generators().stream()
                        .map(generator -> row(generator.usage(), generator.parameters(), generator.formula())));
    }

    @Test
    void statesTheSetsAndTheNestingLimit() throws IOException {
        String page = Files.readString(PAGE);
        for (String set : List.of("standard", "flexible")) {
            String members =
                    Family.list(List.of(set)).stream().map(Family::name).collect(Collectors.joining(", "));
            assertTrue(page.contains("| `" + set + "` | " + members + " |"), members);
        }
        assertTrue(page.contains("up to " + Expressions.MAX_DEPTH + " deep"));
    }

    private static String row(Family family) {
        String nested = family.nested().stream()
                .filter(nesting -> Catalogue.all().contains(nesting.inner()))
                .map(nesting -> nesting.inner() + (nesting.onEdge() ? " (edge)" : ""))
                .collect(Collectors.joining(", "));
        return row(family.name(), family.parameters(), family.formula())
                + (nested.isEmpty() ? " |" : " " + nested + " |");
    }

    private static String row(String name, List<Parameter> parameters, String formula) {
        String names = parameters.stream().map(Parameter::name).collect(Collectors.joining(", "));
        return "| `" + name + "` | " + names + " | `" + formula + "` |";
    }

    private static void assertRows(String heading, Stream<String> expected) throws IOException {
        String written = Files.readAllLines(PAGE).stream()
                .dropWhile(line -> !line.equals("## " + heading))
                .dropWhile(line -> !line.startsWith("| `"))
                .takeWhile(line -> line.startsWith("| `"))
                .collect(Collectors.joining("\n"));
        assertEquals(expected.collect(Collectors.joining("\n")), written);
    }
}

package dev.lifefit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.family.Family;
import dev.lifefit.core.family.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.ParseResult;

class PaperJobsTest {
    @ParameterizedTest
    @CsvSource({
        "andrade, aircon213, repairable",
        "kayid, aircon179, bladder",
        "achcar, appliances, bladder",
        "mead, carbon, transceiver"
    })
    void aPapersFileHoldsItsTwoDataSets(String paper, String first, String second) throws IOException {
        List<String> expected = Files.readAllLines(Path.of("data/published.csv")).stream()
                .filter(line -> line.matches("(data|" + first + "|" + second + "),.*"))
                .toList();
        assertEquals(expected, Files.readAllLines(Path.of("data/papers", paper + ".csv")));
    }

    @Test
    void theJobsRepeatEveryPublishedFit() throws IOException {
        for (Map<String, String> row : Tables.rows("published")) {
            boolean repeated = false;
            for (String paper : List.of("andrade", "kayid", "achcar", "gamma-extended-frechet", "mead")) {
                repeated |= fits(paper, row.get("data"), Family.of(row.get("family")));
            }
            assertTrue(repeated, row.toString());
        }
    }

    private static boolean fits(String paper, String data, Family family) throws IOException {
        JobFile job = JobFile.read("jobs/" + paper + ".yaml");
        ParseResult parsed = Commands.parser(job.command())
                .parseArgs(job.arguments(List.of()).toArray(String[]::new));
        Path input = Path.of(parsed.matchedPositional(0).stringValues().get(0));
        return Family.list(parsed.matchedOption("--families").stringValues()).contains(family)
                && (input.endsWith(data + ".csv") || Files.readString(input).contains(data + ","));
    }
}

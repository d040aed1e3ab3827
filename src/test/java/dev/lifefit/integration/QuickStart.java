package dev.lifefit.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The quick start, and the result that it has through the launcher. */
final class QuickStart {
    static final Path JOB = Program.PROJECT.resolve("jobs/quickstart.yaml");
    private static final Path EXPECTED = Program.PROJECT.resolve("target/quickstart");

    private static boolean hasRun;

    private QuickStart() {}

    static List<Object> arguments(Path output) {
        return List.of("run", JOB, "--format", "csv", "-o", output);
    }

    static synchronized void assertResultIn(Path run) throws IOException, InterruptedException {
        if (!hasRun) {
            Program.lifefit(Program.PROJECT, arguments(EXPECTED)).succeeded();
            hasRun = true;
        }
        assertSameTables(EXPECTED, run);
    }

    /** To the last bit of every number. */
    static void assertSameTables(Path expected, Path actual) throws IOException {
        for (String table : List.of("fits.csv", "estimates.csv")) {
            List<String> lines = Files.readAllLines(expected.resolve(table));
            assertTrue(lines.size() > 8, table);
            assertEquals(lines, Files.readAllLines(actual.resolve(table)));
        }
    }
}

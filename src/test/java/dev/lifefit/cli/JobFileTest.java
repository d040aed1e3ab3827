package dev.lifefit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.InvalidInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobFileTest {
    @TempDir
    Path folder;

    private List<String> arguments(String name, String content, String... overrides) throws IOException {
        Path file = Files.writeString(folder.resolve(name), content);
        return JobFile.read(file.toString()).arguments(List.of(overrides));
    }

    private void assertRefused(String content, String expected) {
        String message = assertThrows(InvalidInputException.class, () -> arguments("job.yaml", content))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    @Test
    void listsMapsAndTextBecomeOptionsAsTyped() throws IOException {
        assertEquals(
                List.of(
                        "--families=weibull,mixture(weibull,gamma)",
                        "--fix=weibull.shape=2.0,rate=1e-3",
                        "--failure-values=007,no",
                        "--max-iterations=5",
                        "--conf=a=1,2",
                        "--conf=b=c",
                        "--overwrite",
                        "elsewhere.csv"),
                arguments("job.yaml", """
                        command: fit
                        input: elsewhere.csv
                        Families: [weibull, mixture(weibull,gamma)]
                        fix: {weibull: {shape: 2.0}, rate: 1e-3}
                        failure-values: [007, no]
                        max_iterations: 5
                        group:
                        conf: {a: "1,2", b: c}
                        overwrite: yes
                        """));
    }

    @Test
    void theCommandLineWins() throws IOException {
        String job =
                "{\"command\": \"fit\",\t\"input\": \"a\", \"output\": \"b\", \"families\": [\"gg\"], \"seed\": 3}";
        assertEquals(
                List.of("--seed=3", "--families", "gamma", "-o", "c", "a"),
                arguments("job.json", job, "--families", "gamma", "-o", "c"));
        assertEquals(List.of("--output=b", "--families=gg", "--seed=3", "other"), arguments("job.json", job, "other"));
    }

    @Test
    void anInputIsLookedForBesideTheJobFirst() throws IOException {
        Path beside = Files.createDirectories(folder.resolve("data")).toRealPath();
        assertEquals(
                List.of(beside + "/*.csv", "data/bladder.csv"),
                arguments("job.yaml", "command: fit\ninput: [data/*.csv, data/bladder.csv]"));
    }

    @Test
    void aRecordReplacesOnlyItsOwnFolderAndOnlyWithTheSameRun() throws IOException {
        String output = "--output=" + folder.toRealPath();
        String record = """
                {"product": "lifefit", "format_version": 1, "command": "fit", "groups": 8,
                 "options": {"output": "%s", "overwrite": true}}""".formatted(folder.toRealPath());
        assertEquals(List.of(output, "--overwrite"), arguments("run.json", record));
        assertEquals(List.of(output, "--seed=2"), arguments("run.json", record, "--seed=2"));
        assertEquals(List.of("-o", "other"), arguments("run.json", record, "-o", "other"));
    }

    @Test
    void mistakesAreNamed() {
        assertRefused("command: fit\nfamlies: weibull", "unknown key 'famlies'; did you mean 'families'?");
        assertRefused("command: fti", "did you mean 'fit'?");
        assertRefused("input: a.csv", "names no command");
        assertRefused("command: run\ninput: job.yaml", "names no command");
        assertRefused("command: fit\nseed: 1\nseed: 2", "line 3: 'seed' is given twice");
        assertRefused("command: fit\noverwrite: maybe", "give true or false");
        assertRefused("command: fit\ngroup: [a", "line 2");
        assertRefused("command: &a fit\ngroup: *a", "alias");
        assertRefused("time,event\n1,1", "is not a job file");
        assertRefused("command: fit\ngroup: " + "[".repeat(10_000), "nested more than 10 deep");
        assertRefused("#".repeat(JobSource.MOST_BYTES + 1), "larger than a job file may be");
    }

    @Test
    void everyShippedJobIsAValidCommandLine() throws IOException {
        try (Stream<Path> jobs = Files.list(Path.of("jobs"))) {
            for (Path path :
                    jobs.filter(job -> job.toString().endsWith(".yaml")).toList()) {
                JobFile job = JobFile.read(path.toString());
                String[] arguments = job.arguments(List.of()).toArray(String[]::new);
                assertEquals(
                        List.of(),
                        Commands.parser(job.command()).parseArgs(arguments).unmatched());
            }
        }
    }

    @Property(seed = "3", tries = 300)
    void anyTextIsAJobOrACleanError(
            @ForAll
                    @StringLength(max = 20)
                    @Chars({'a', ':', ' ', '\n', '[', ']', '{', '}', '"', '-', '*', '&', '!', '?', ',', '\t', '\0'})
                    String text) {
        try {
            assertTrue(JobSyntax.parse(("b: " + text).getBytes(StandardCharsets.UTF_8), "job.yaml")
                    .has("b"));
        } catch (InvalidInputException e) {
            assertTrue(e.getMessage().contains("job.yaml"), e.getMessage());
        }
    }
}

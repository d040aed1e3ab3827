package dev.lifefit.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes that are killed, stopped and raced. */
@Tag("slow")
class InterruptionIT {
    @TempDir
    Path folder;

    private List<Path> entries() throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        }
    }

    private boolean someWorkspaceHas(String name) throws IOException {
        return entries().stream().anyMatch(entry -> Files.exists(entry.resolve(name)));
    }

    @Test
    void aKillWhileWritingSparesThePreviousResultAndTheNextRunClearsUp() throws Exception {
        Path run = folder.resolve("run");
        Program.lifefit(folder, QuickStart.arguments(run)).succeeded();
        try (Program killed = Program.lifefit(folder, "run", QuickStart.JOB, "--families=gamma", "-o", run)) {
            killed.await(() -> someWorkspaceHas("next"));
        }
        assertEquals(2, entries().size());
        QuickStart.assertResultIn(run);

        Program.lifefit(folder, "run", run.resolve("run.json")).succeeded();
        assertEquals(List.of(run), entries());
        QuickStart.assertResultIn(run);
    }

    @Test
    void aRivalIsRefusedAndAStoppedRunLeavesNothing() throws Exception {
        Path run = folder.resolve("run");
        List<Object> endless = List.of("bootstrap", Program.PROJECT.resolve("data/bladder.csv"), "--families=gef");
        try (Program first = Program.lifefit(folder, endless, "--replicates=1000000", "--master=local[1]", "-o", run)) {
            first.await(() -> someWorkspaceHas("owner"));
            Program rival = Program.lifefit(folder, QuickStart.arguments(run));
            assertEquals(2, rival.status());
            assertTrue(rival.err().startsWith("lifefit: another lifefit run is writing to"), rival.err());

            assertTrue(first.handle().destroy());
            assertEquals(143, first.status());
            assertFalse(first.err().contains("\tat "), first.err());
        }
        assertEquals(List.of(), entries());
    }
}

package dev.lifefit.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways in which lifefit gets onto a machine. */
@Tag("slow")
class InstallIT {
    private static final List<String> MAVEN = List.of("mvn", "-B", "-q");

    @TempDir
    Path folder;

    private Program run(Path where, Object... command) throws IOException, InterruptedException {
        return Program.start(where, Map.of(), command).succeeded();
    }

    private Path freshCopy() throws IOException, InterruptedException {
        Path copy = Files.createDirectory(folder.resolve("a fresh copy"));
        run(Program.PROJECT, "cp", "-R", List.of("pom.xml", "lifefit", ".mvn", "conf", "data", "jobs", "src"), copy);
        return copy;
    }

    @Test
    void twoLaunchersInAFreshCopyBuildOnceAndAChangeBuildsAgain() throws Exception {
        Path copy = freshCopy();
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("a fresh copy/lifefit"));
        try (Program first = Program.start(folder, Map.of(), link, QuickStart.arguments(Path.of("first")));
                Program second = Program.start(copy, Map.of(), "./lifefit", QuickStart.arguments(Path.of("second")))) {
            String said = first.succeeded().err() + second.succeeded().err();
            assertEquals(
                    1, said.lines().filter(line -> line.contains("building")).count(), said);
        }
        QuickStart.assertResultIn(folder.resolve("first"));
        QuickStart.assertResultIn(copy.resolve("second"));
        assertEquals("", run(folder, link, "--version").err());

        Path source = copy.resolve("src/main/java/dev/lifefit/cli/Commands.java");
        Files.writeString(source, Files.readString(source).replace("Usage:", "Changed:"));
        assertTrue(run(folder, link, "--help").out().startsWith("Changed:"));
    }

    @Test
    void theArchiveRunsWithoutMaven() throws Exception {
        try (Stream<Path> built = Files.list(Program.PROJECT.resolve("target"))) {
            run(
                    folder,
                    "tar",
                    "-xzf",
                    built.filter(file -> file.toString().endsWith(".tar.gz")).toList());
        }
        Path home;
        try (Stream<Path> unpacked = Files.list(folder)) {
            home = unpacked.findFirst().orElseThrow();
        }
        Path tools = Files.createDirectory(folder.resolve("tools"));
        for (String tool : List.of("mvn", "javac")) {
            assertTrue(Files.writeString(tools.resolve(tool), "#!/bin/sh\nexit 1\n")
                    .toFile()
                    .setExecutable(true));
        }
        Map<String, String> broken = Map.of("PATH", tools + File.pathSeparator + System.getenv("PATH"));
        Program.start(home, broken, "./lifefit", "run", "jobs/quickstart.yaml", "--format=csv")
                .succeeded();
        QuickStart.assertResultIn(home.resolve("out/quickstart"));
    }

    @Test
    void anotherProjectFitsWithTheCoreJarAndNoSpark() throws Exception {
        Path copy = freshCopy();
        run(copy, MAVEN, "install", "-Dmaven.test.skip", "-Dassembly.skipAssembly");
        Path user = copy.resolve("src/test/projects/core-user");
        run(user, MAVEN, "compile");
        String libraries = Files.readString(user.resolve("target/libraries"));
        for (String unwanted : List.of("org/apache/spark", "jackson", "picocli")) {
            assertFalse(libraries.contains(unwanted), libraries);
        }
        Program fit = run(user, "java", "-cp", "target/classes" + File.pathSeparator + libraries, "example.Rate");
        assertEquals(0.25, Double.parseDouble(fit.out()), 1e-9);
    }

    @Test
    void theLauncherRunsOnJava25() throws Exception {
        Optional<Path> java = java25();
        assumeTrue(java.isPresent(), "no Java 25 is installed beside this one");
        Path run = folder.resolve("run");
        Map<String, String> environment = Map.of("JAVA_HOME", java.orElseThrow().toString());
        Program program =
                Program.start(folder, environment, Program.PROJECT.resolve("lifefit"), QuickStart.arguments(run));
        assertTrue(program.succeeded().out().startsWith("Read"), program.out());
        assertFalse(program.err().contains("WARNING"), program.err());
        assertTrue(Files.readString(run.resolve("run.json")).contains("\"java_version\" : \"25"));
        QuickStart.assertResultIn(run);
    }

    private static Optional<Path> java25() throws IOException {
        try (Stream<Path> homes =
                Files.list(Path.of(System.getProperty("java.home")).getParent())) {
            return homes.filter(home -> home.getFileName().toString().matches("(.*-)?25([-.].*)?"))
                    .findFirst();
        }
    }
}

package dev.lifefit.integration;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real master and two workers, all on the loopback address. */
@Tag("slow")
class StandaloneIT {
    private static final Pattern MASTER = Pattern.compile("Starting Spark master at (spark://127\\.0\\.0\\.1:\\d+)");
    private static final Pattern UNDER_WAY = Pattern.compile("(?m)^[1-9][\\d,]* of [\\d,]+ replicates done");
    private static final List<String> LOOPBACK = List.of("--host", "127.0.0.1", "--port", "0", "--webui-port", "0");
    private static final List<Program> DAEMONS = new ArrayList<>();

    @TempDir
    static Path folder;

    private static String url;

    @BeforeAll
    static void startCluster() throws Exception {
        Program master = SparkHome.EMBEDDED.start(folder, "master.Master", LOOPBACK);
        DAEMONS.add(master);
        master.await(() -> MASTER.matcher(master.err()).find());
        Matcher address = MASTER.matcher(master.err());
        assertTrue(address.find());
        url = address.group(1);
        for (String name : List.of("first", "second")) {
            List<String> size = List.of("--cores", "1", "--memory", "2g", "--work-dir", folder + "/" + name);
            DAEMONS.add(SparkHome.EMBEDDED.start(folder, "worker.Worker", LOOPBACK, size, url));
        }
        for (Program worker : DAEMONS.subList(1, 3)) {
            worker.await(() -> worker.err().contains("Successfully registered"));
        }
    }

    @AfterAll
    static void stopCluster() {
        DAEMONS.forEach(Program::close);
    }

    @Test
    void aBootstrapSurvivesTheLossOfAnExecutor() throws Exception {
        List<Object> bootstrap = List.of(
                "bootstrap",
                Program.PROJECT.resolve("data/published.csv"),
                "--group=data",
                "--families=weibull,gengamma",
                "--quantities=b10",
                "--replicates=20000",
                "--partitions=16",
                "--format=csv");
        Path disturbed = folder.resolve("disturbed");
        try (Program submit = SparkHome.EMBEDDED.submit(folder, List.of("--master", url), bootstrap, "-o", disturbed)) {
            submit.await(() -> UNDER_WAY.matcher(submit.err()).find());
            assertTrue(
                    DAEMONS.get(1).handle().children().findFirst().orElseThrow().destroyForcibly());
            submit.succeeded();
        }
        assertTrue(Files.readString(disturbed.resolve("spark.log")).contains("Lost executor"));

        Path calm = folder.resolve("calm");
        Program.lifefit(folder, bootstrap, "-o", calm).succeeded();
        QuickStart.assertSameTables(calm, disturbed);
    }

    @Test
    void theDriverRunsInsideTheCluster() throws Exception {
        Path run = folder.resolve("inside");
        List<String> options = List.of(
                "--master",
                url,
                "--deploy-mode",
                "cluster",
                "--conf",
                "spark.standalone.submit.waitAppCompletion=true");
        try (Program submit = SparkHome.EMBEDDED.submit(folder, options, QuickStart.arguments(run))) {
            assertTrue(submit.succeeded().err().contains("is FINISHED"), submit.err());
        }
        QuickStart.assertResultIn(run);
    }
}

package dev.lifefit.cli;

import dev.lifefit.spark.SparkTestBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BayesCommandTest extends SparkTestBase {
    @TempDir
    Path folder;

    private Path run(String name, Object... options) {
        Path output = folder.resolve(name);
        Stream<Object> start = Stream.of("bayes", "-o", output, "--format", "csv");
        Exit exit = lifefit(Stream.concat(start, Stream.of(options)).toArray());
        Assertions.assertEquals(0, exit.status(), exit.err());
        return output;
    }

    private static List<String> lines(Path run, String table, String start) throws IOException {
        return Files.readAllLines(run.resolve(table + ".csv")).stream()
                .filter(line -> line.startsWith(start))
                .toList();
    }

    /** Alone, a group has a task for each chain; among eight, one task for each family. */
    @Test
    void aGroupHasTheSameNumbersHoweverItsChainsAreSpread() throws IOException {
        Path alone = folder.resolve("alone.csv");
        Files.write(
                alone,
                Files.readAllLines(Path.of("data/published.csv")).stream()
                        .filter(line -> line.startsWith("data,") || line.startsWith("kiama,"))
                        .toList());
        String[] options = {"--group=data", "--families=weibull,exponential", "--quantities=b10"};
        Path one = run("one", alone, options[0], options[1], options[2], "--partitions", 1);
        Path all = run("all", "data/published.csv", options[0], options[1], options[2], "--partitions", 3);
        Assertions.assertEquals(5, lines(one, "estimates", "kiama").size());
        Assertions.assertEquals(lines(one, "estimates", "kiama"), lines(all, "estimates", "kiama"));
        Assertions.assertEquals(lines(one, "fits", "kiama"), lines(all, "fits", "kiama"));
        Assertions.assertEquals(
                1,
                lines(all, "fits", "carbon,weibull,bayes,ok").stream()
                        .filter(line -> line.contains(",true,"))
                        .count());
        Assertions.assertTrue(Files.readString(all.resolve("run.json")).contains("lognormal(log T,20)"));
    }

    @Test
    void keptDrawsAreThoseSummarised() throws IOException {
        Path run =
                run("draws", "data/carbon.csv", "--families=exponential", "--chains=3", "--draws=2501", "--keep-draws");
        List<String> draws = lines(run, "draws", "exponential");
        Assertions.assertEquals(3 * 2501, draws.size());
        Assertions.assertTrue(draws.get(draws.size() - 1).startsWith("exponential,3,2501,rate,"));
        double[] sorted = draws.stream()
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .sorted()
                .toArray();
        String estimate = lines(run, "estimates", "exponential").get(0).split(",", -1)[2];
        Assertions.assertEquals(sorted[sorted.length / 2], Double.parseDouble(estimate));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--prior=phi=gamma(1,1)|not a parameter",
                "--prior=jeffreys|gg alone",
                "--draws=600000|100 to 500000",
                "--draws=-1|give a count",
                "--chains=0|1 to 64",
                "--share=shape|cannot share",
                "--method=em|--method"
            })
    void refusesBadOptions(String option, String expected) {
        Exit exit = lifefit("bayes", "data/carbon.csv", "-o", folder.resolve("bad"), option);
        Assertions.assertEquals(2, exit.status());
        Assertions.assertTrue(exit.err().contains(expected), exit.err());
    }
}

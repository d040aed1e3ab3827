package dev.lifefit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.family.Catalogue;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The two commands that need no Spark: {@code describe} and {@code families}. */
class DescribeCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(String line) {
        return Main.run(List.of(line.split(" ", -1)), new PrintWriter(out), new PrintWriter(err));
    }

    private List<String> lines(String line) {
        assertEquals(0, run(line), err.toString());
        return out.toString()
                .lines()
                .map(text -> text.strip().replaceAll(" +", " "))
                .toList();
    }

    @Test
    void printsTheUsualQuantities() {
        List<String> lines = lines("describe --family exponential --parameters rate=0.01");
        assertEquals(List.of("mean 100", "variance 10000", "skewness 2", "kurtosis 9", "mode 0"), lines.subList(0, 5));
        assertTrue(lines.contains("median 69.314718"), lines.toString());
    }

    @Test
    void csvKeepsEveryDigitAndQuotesCommas() {
        List<String> lines = lines("describe --family Lomax --parameters scale=1,shape=1 --format csv"
                + " --quantities mean,quantile_residual_life(0.5,2),cdf(2)");
        assertEquals(List.of("term,value", "mean,Infinity"), lines.subList(0, 2));
        assertTrue(lines.get(2).startsWith("\"quantile_residual_life(0.5,2)\","), lines.get(2));
        assertEquals(2.0 / 3, Double.parseDouble(lines.get(3).substring("cdf(2),".length())), 1e-15);
    }

    @Test
    void addsTheChanceOfOutlastingAStress() {
        assertEquals(
                List.of("mean 1", "stress_strength 0.75"),
                lines("describe --family exponential --parameters rate=1 --quantities mean"
                        + " --stress-family exponential --stress-parameters rate=3"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            describe | --family weibull
            describe --family weibull --parameters shape=2 | needs a value for scale
            describe --family weibull --parameters shape=-2,scale=1 | shape is -2.0; give a positive number
            describe --family exponential --parameters rate=1 --quantities mean,meen | meen
            describe --family exponential --parameters rate=1 --stress-parameters rate=2 | --stress-family
            describe --family exponential --parameters rate=1 --stress-family gamma | --stress-parameters: gamma needs
            families weibul | did you mean weibull?
            """)
    void refusesBadOptionsAndPrintsNothing(String line, String advice) {
        assertEquals(2, run(line));
        assertTrue(err.toString().contains(advice), err.toString());
        assertEquals("", out.toString());
    }

    @Test
    void listsEveryFamilyAndGenerator() {
        List<String> first =
                lines("families").stream().map(line -> line.split(" ", -1)[0]).toList();
        Catalogue.all().forEach(family -> assertTrue(first.contains(family.name()), family.name()));
        Catalogue.generators().forEach(generator -> assertTrue(first.contains(generator.usage()), generator.name()));
    }

    @Test
    void showsOneFamilyInDetail() {
        List<String> lines = lines("families cure(gengamma)");
        assertTrue(
                lines.containsAll(List.of(
                        "q a finite number fitted from -10 to 10",
                        "gengamma on an edge of the range",
                        "cure(weibull)",
                        "as p rises gengamma")),
                lines.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"families", "describe --family gamma --parameters shape=2,rate=1"})
    void loadsNoSpark(String line) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(line.split(" ", -1)));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String loaded = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor());
        assertTrue(loaded.contains(" " + Catalogue.class.getName() + " "));
        assertFalse(loaded.contains(" org.apache.spark.") || loaded.contains(" org.apache.hadoop."));
    }
}

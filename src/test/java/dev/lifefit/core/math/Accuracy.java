package dev.lifefit.core.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reference tables and relative comparisons for tests of numerics. */
public final class Accuracy {
    private Accuracy() {}

    /** The rows of a table of numbers under {@code special/}, after its source line and header. */
    public static List<double[]> table(String name) {
        return lines("special/" + name + ".csv").stream()
                .skip(2)
                .map(line -> Stream.of(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    public static List<String> lines(String resource) {
        try {
            return Files.readAllLines(Path.of("src/test/resources", resource));
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    public static void assertRelative(double expected, double actual, double tolerance, String what) {
        assertEquals(
                expected,
                actual,
                Double.isFinite(expected) ? tolerance * Math.abs(expected) + Double.MIN_NORMAL : 0,
                what);
    }

    /** Absolute near 0 and relative far from it, as suits a logarithm. */
    public static void assertLog(double expected, double actual, double tolerance, String what) {
        assertEquals(
                expected, actual, Double.isFinite(expected) ? tolerance * Math.max(1, Math.abs(expected)) : 0, what);
    }

    /** Compares with the last three numbers of a row. The larger tail's log is tiny, and has the smaller one's error. */
    public static void assertTails(double[] row, LogTails actual, double tolerance) {
        double cdf = row[row.length - 2];
        double survival = row[row.length - 1];
        String what = Arrays.toString(row);
        assertLog(row[row.length - 3], actual.density, tolerance, what);
        assertRelative(cdf, actual.cdf, tolerance * Math.max(1, Math.min(700, -survival)), what);
        assertRelative(survival, actual.survival, tolerance * Math.max(1, Math.min(700, -cdf)), what);
    }
}

package dev.lifefit.core.sample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.lifefit.core.InvalidInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SampleTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private static List<List<Double>> rowsOf(List<double[]> rows) {
        SampleBuilder builder = Sample.builder();
        rows.forEach(row -> builder.add(row[0], row[1], row[2], row[3]));
        Sample sample = builder.build();
        return IntStream.range(0, sample.rowCount())
                .mapToObj(row -> List.of(sample.lower(row), sample.upper(row), sample.entry(row), sample.weight(row)))
                .toList();
    }

    @Property(tries = 100, seed = "1")
    void theOrderOfRowsChangesNoBit(@ForAll long seed) {
        Random random = new Random(seed);
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            double time = 2 + random.nextInt(4);
            double upper = new double[] {time, NEVER, time + 1}[random.nextInt(3)];
            rows.add(new double[] {time, upper, random.nextInt(2), random.nextDouble()});
        }
        List<List<Double>> first = rowsOf(rows);
        Collections.shuffle(rows, random);
        assertEquals(first, rowsOf(rows));
    }

    /** Halves take the general route through the builder, and whole units the quick one. */
    @Property(tries = 200, seed = "2")
    void aUnitIsTwoHalves(
            @ForAll long seed, @ForAll @IntRange(max = 700) int size, @ForAll @IntRange(max = 40) int spread) {
        Random random = new Random(seed);
        List<double[]> wholes = new ArrayList<>();
        List<double[]> halves = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            double time = random.nextInt(4) == 0
                    ? 1 + random.nextInt(3)
                    : Math.exp(spread * spread / 20.0 * random.nextGaussian());
            double upper = random.nextBoolean() ? time : NEVER;
            wholes.add(new double[] {time, upper, 0, 1});
            halves.addAll(Collections.nCopies(2, new double[] {time, upper, 0, 0.5}));
        }
        assertEquals(rowsOf(halves), rowsOf(wholes));
    }

    @Test
    void tiesMergeAndIdleRowsAddNothing() {
        Sample sample = Sample.builder()
                .add(5, 5, 1, 1)
                .add(5, 5, 2, 2)
                .add(3, 3, 1, 1)
                .censored(0)
                .add(4, NEVER, 4, 9)
                .add(8, 8, 0, 0)
                .build();
        assertEquals(4, sample.units());
        assertArrayEquals(new double[] {3, 5}, sample.exact().times());
        assertArrayEquals(new double[] {1, 3}, sample.exact().weights());
        assertArrayEquals(new double[] {2, 2}, sample.entries().weights());
        assertArrayEquals(
                new double[] {7, 2},
                sample.withWeights(new double[] {0, 7, 2}).entries().weights());
    }

    @Test
    void impossibleRowsAreRefused() {
        double[][] bad = {
            {-1, -1, 0, 1},
            {0, 0, 0, 1},
            {3, 2, 0, 1},
            {3, 3, 3, 1},
            {3, NEVER, 4, 1},
            {3, 3, 0, -1},
            {Double.NaN, 3, 0, 1}
        };
        for (double[] row : bad) {
            assertThrows(InvalidInputException.class, () -> Sample.builder().add(row[0], row[1], row[2], row[3]));
        }
    }

    @Test
    void aSketchKeepsTheUnitsAndTheMeanLogTime() {
        Random random = new Random(1);
        Sample sample = Sample.complete(random.doubles(5000, 1, 100).toArray());
        Ages sketched = sample.sketch(100).exact();
        assertEquals(5000, sketched.total(), 1e-8);
        assertEquals(sample.exact().logTotal(), sketched.logTotal(), 1e-7);
        assertEquals(51, sketched.size());
    }
}

package dev.lifefit.core.sample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class AgeSortTest {
    @Property(tries = 300, seed = "1")
    void agreesWithTheJdk(
            @ForAll long seed,
            @ForAll @IntRange(min = 4, max = 600) int size,
            @ForAll @IntRange(min = -17, max = 2) int spread,
            @ForAll boolean ties) {
        Random random = new Random(seed);
        double[] ages = new double[size];
        Arrays.setAll(ages, i -> Math.exp(random.nextGaussian() * Math.pow(10, spread)));
        Arrays.setAll(ages, i -> ties ? Math.rint(10 * ages[i]) : ages[i]);
        double[] expected = ages.clone();
        Arrays.sort(expected, 1, size - 2);
        AgeSort.sort(ages, 1, size - 2);
        assertArrayEquals(expected, ages);
    }
}

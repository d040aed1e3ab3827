package dev.lifefit.core.sample;

import java.util.Arrays;

/**
 * Sorts ages by dealing them into buckets first. A positive double's bits grow as its logarithm, on which lifetimes are
 * spread evenly enough that few share a bucket. {@code Arrays.sort} alone, whose every comparison is a coin toss to the
 * processor, took a quarter of the time of a simulated fit.
 */
final class AgeSort {
    private static final int FEW = 16;
    /** Beyond this the buckets outgrow the cache. */
    private static final int MANY = 1 << 17;

    private AgeSort() {}

    /** Sorts a range of numbers, none of them negative or NaN. */
    static void sort(double[] ages, int from, int to) {
        int size = to - from;
        if (size <= FEW || size > MANY) {
            Arrays.sort(ages, from, to);
            return;
        }
        double[] unsorted = Arrays.copyOfRange(ages, from, to);
        long least = Long.MAX_VALUE;
        long most = 0;
        for (double age : unsorted) {
            least = Math.min(least, Double.doubleToRawLongBits(age));
            most = Math.max(most, Double.doubleToRawLongBits(age));
        }
        int shift = Long.SIZE - Long.numberOfLeadingZeros((most - least) / (4L * size));
        int[] starts = new int[(int) ((most - least) >>> shift) + 2];
        int fullest = 0;
        for (double age : unsorted) {
            fullest = Math.max(fullest, ++starts[(int) ((Double.doubleToRawLongBits(age) - least) >>> shift) + 1]);
        }
        if (fullest > 2 * FEW) {
            Arrays.sort(ages, from, to);
            return;
        }
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        for (double age : unsorted) {
            ages[from + starts[(int) ((Double.doubleToRawLongBits(age) - least) >>> shift)]++] = age;
        }
        finish(ages, from, to);
    }

    /** An insertion sort, in which no age moves further than across its bucket. */
    private static void finish(double[] ages, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            double age = ages[i];
            int place = i;
            for (; place > from && ages[place - 1] > age; place--) {
                ages[place] = ages[place - 1];
            }
            ages[place] = age;
        }
    }
}

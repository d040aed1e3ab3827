package dev.lifefit.core.sample;

import java.util.Arrays;

/**
 * The usual rows: single untruncated units that failed at a known age or are still running. Each is one {@code long}, the
 * bits of its age with the sign set for a failure, so that failures sort first and no step branches on the event.
 *
 * <p>They are sorted by dealing them into buckets. A positive double's bits grow as its logarithm, on which lifetimes are
 * spread evenly enough that few share a bucket; {@code Arrays.sort}, whose every comparison is a coin toss to the
 * processor, takes three times as long on 200 ages.
 */
final class PlainUnits {
    private static final long INFINITE = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
    private static final int FEW = 16;
    /** Beyond this the buckets outgrow the cache. */
    private static final int MANY = 1 << 17;

    private long[] units = new long[128];
    private int size;
    private long least = Long.MAX_VALUE;
    private long most;

    /** Takes the unit if these bounds are an exact failure or a survivor, at a positive and finite age. */
    boolean offer(double lower, double upper) {
        long age = Double.doubleToRawLongBits(lower);
        long end = Double.doubleToRawLongBits(upper);
        boolean between = ((age - end) & (end - INFINITE)) < 0;
        if (age <= 0 || age >= INFINITE || end < age || end > INFINITE || between) {
            return false;
        }
        if (size == units.length) {
            units = Arrays.copyOf(units, size + size / 2 + 16);
        }
        units[size++] = age | ((end - INFINITE) & Long.MIN_VALUE);
        least = Math.min(least, age);
        most = Math.max(most, age);
        return true;
    }

    int size() {
        return size;
    }

    double lower(int unit) {
        return Double.longBitsToDouble(units[unit] & Long.MAX_VALUE);
    }

    double upper(int unit) {
        return units[unit] < 0 ? lower(unit) : Double.POSITIVE_INFINITY;
    }

    Sample toSample() {
        sort();
        double[] ages = new double[size];
        double[] weights = new double[size];
        int rows = 0;
        int exactRows = 0;
        for (int i = 0; i < size; i++) {
            if (i > 0 && units[i] == units[i - 1]) {
                weights[rows - 1]++;
            } else {
                ages[rows] = lower(i);
                weights[rows++] = 1;
                exactRows += (int) (units[i] >>> 63);
            }
        }
        return new Sample(new Rows(SampleBuilder.cut(ages, rows), exactRows), SampleBuilder.cut(weights, rows));
    }

    private void sort() {
        if (size <= FEW || size > MANY || !deal()) {
            Arrays.sort(units, 0, size);
            return;
        }
        // An insertion sort, in which no unit moves further than across its bucket.
        for (int i = 1; i < size; i++) {
            long unit = units[i];
            int place = i;
            for (; place > 0 && units[place - 1] > unit; place--) {
                units[place] = units[place - 1];
            }
            units[place] = unit;
        }
    }

    /** Puts the units in order of their buckets, unless a bucket is so full that sorting it would be slow. */
    private boolean deal() {
        int shift = Long.SIZE - Long.numberOfLeadingZeros((most - least) / (2L * size));
        int perKind = (int) ((most - least) >>> shift) + 1;
        int[] buckets = new int[size];
        int[] starts = new int[2 * perKind];
        for (int i = 0; i < size; i++) {
            buckets[i] = (int) (((units[i] & Long.MAX_VALUE) - least) >>> shift) + (perKind & ~(int) (units[i] >> 63));
            starts[buckets[i]]++;
        }
        int counts = 0;
        for (int bucket = 0, start = 0; bucket < starts.length; bucket++) {
            int count = starts[bucket];
            counts |= count;
            starts[bucket] = start;
            start += count;
        }
        if (counts >= 2 * FEW) {
            return false;
        }
        long[] dealt = new long[size];
        for (int i = 0; i < size; i++) {
            dealt[starts[buckets[i]]++] = units[i];
        }
        units = dealt;
        return true;
    }
}

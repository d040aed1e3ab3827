package dev.lifefit.core.sample;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** Orders row numbers. The JDK sorts by a comparator only boxed values, at 20 bytes a row where this takes 8. */
final class IndexSort {
    private IndexSort() {}

    static int[] sorted(int size, IntBinaryOperator comparator) {
        int[] order = new int[size];
        Arrays.setAll(order, i -> i);
        int[] spare = new int[size];
        for (int width = 1; width < size; width *= 2) {
            for (int from = 0; from < size; from += 2 * width) {
                int middle = Math.min(from + width, size);
                int to = Math.min(middle + width, size);
                int left = from;
                int right = middle;
                for (int i = from; i < to; i++) {
                    boolean takeLeft =
                            right == to || (left < middle && comparator.applyAsInt(order[left], order[right]) <= 0);
                    spare[i] = takeLeft ? order[left++] : order[right++];
                }
            }
            int[] merged = spare;
            spare = order;
            order = merged;
        }
        return order;
    }
}

package dev.lifefit.spark.input;

import java.util.Arrays;

/** Keeps each distinct row of a block once, with how often it came. A map of boxed rows would take ten times the heap. */
final class Ties {
    private final Block block;
    private final int width;
    private long[] repeats = new long[1024];
    /** Open addressing: a row's number plus one, or zero for a free slot. */
    private int[] slots = new int[2048];

    /** Merges the rows that the block already has, in place. */
    Ties(Block block, int width) {
        this.block = block;
        this.width = width;
        int size = block.size;
        block.size = 0;
        for (int at = 0; at < size; at += width) {
            add(block.data, at);
        }
    }

    long repeats(int row) {
        return repeats[row];
    }

    void add(double[] data, int at) {
        int slot = slot(data, at);
        if (slots[slot] == 0) {
            int to = block.grow(width);
            System.arraycopy(data, at, block.data, to, width);
            slots[slot] = block.size / width;
        }
        repeats[slots[slot] - 1]++;
        if (block.size / width == repeats.length) {
            enlarge();
        }
    }

    private int slot(double[] data, int at) {
        long hash = 0;
        for (int i = at; i < at + width; i++) {
            hash = (hash + Double.doubleToLongBits(data[i])) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        int slot = (int) ((hash * 0x9E3779B97F4A7C15L) >>> 33) & (slots.length - 1);
        while (slots[slot] != 0
                && !Arrays.equals(data, at, at + width, block.data, (slots[slot] - 1) * width, slots[slot] * width)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void enlarge() {
        int rows = repeats.length;
        repeats = Arrays.copyOf(repeats, 2 * rows);
        slots = new int[2 * slots.length];
        for (int row = 0; row < rows; row++) {
            slots[slot(block.data, row * width)] = row + 1;
        }
    }
}

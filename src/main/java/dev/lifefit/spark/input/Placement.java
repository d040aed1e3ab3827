package dev.lifefit.spark.input;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Which partition a group goes to: the one chosen for it, or else by its key's hash. */
record Placement(int partitions, Map<String, Integer> chosen) implements ToIntFunction<String>, Serializable {
    /** What a fit costs before its rows count, in rows. */
    private static final long GROUP_COST = 50;

    static Placement hashed(int partitions) {
        return new Placement(partitions, Map.of());
    }

    /** Deals the groups, largest first, each to the partition with the least work so far. */
    static Placement balanced(int partitions, Map<String, Long> groupRows) {
        long[] loads = new long[partitions];
        PriorityQueue<Integer> idlest = new PriorityQueue<>(
                Comparator.<Integer>comparingLong(partition -> loads[partition]).thenComparing(partition -> partition));
        IntStream.range(0, partitions).forEach(idlest::add);
        Map<String, Integer> chosen = new HashMap<>();
        groupRows.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .forEachOrdered(group -> {
                    int partition = idlest.remove();
                    loads[partition] += GROUP_COST + group.getValue();
                    idlest.add(partition);
                    chosen.put(group.getKey(), partition);
                });
        return new Placement(partitions, chosen);
    }

    @Override
    public int applyAsInt(String key) {
        Integer partition = chosen.get(key);
        return partition != null
                ? partition
                : (int) ((((key.hashCode() * 0x9E3779B97F4A7C15L) >>> 32) * partitions) >>> 32);
    }

    /** The work of the busiest partition. */
    long longest(Map<String, Long> groupRows) {
        long[] loads = new long[partitions];
        groupRows.forEach((key, rows) -> loads[applyAsInt(key)] += GROUP_COST + rows);
        return Arrays.stream(loads).max().orElse(0);
    }
}

package dev.lifefit.spark.input;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Puts a partition's parcels together into groups. */
record Gathering(Layout layout, Set<Integer> textCovariates, int rowLimit) implements Serializable {

    /** In the order of their keys. A group's rows are let go once the stream has passed it. */
    Stream<GroupRows> groups(Iterator<byte[]> parcels) {
        RowFormat format = new RowFormat(layout);
        Map<String, GroupRows> byKey = new HashMap<>();
        while (parcels.hasNext()) {
            for (Block block : Parcels.unpack(parcels.next())) {
                byKey.computeIfAbsent(
                                block.group.key(),
                                key -> new GroupRows(block, layout, textCovariates, format, rowLimit))
                        .add(block);
            }
        }
        Deque<GroupRows> waiting = new ArrayDeque<>(byKey.values().stream()
                .sorted(Comparator.comparing(rows -> rows.group().key()))
                .toList());
        return Stream.generate(waiting::remove).limit(waiting.size());
    }
}

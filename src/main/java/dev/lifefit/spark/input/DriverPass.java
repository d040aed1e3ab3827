package dev.lifefit.spark.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a small input on the driver, where that takes less time than starting one Spark job. */
final class DriverPass implements Intake.Pass {
    private final List<Block> blocks = new ArrayList<>();

    @Override
    public Report over(Source source, Layout layout, Reading reading) {
        blocks.clear();
        try (Walk walk = new Walk(((FileSource) source).whole(layout.columns()).iterator(), layout, reading)) {
            Packer packer = new Packer(walk, layout);
            for (Collection<Block> batch = packer.nextBatch(); !batch.isEmpty(); batch = packer.nextBatch()) {
                blocks.addAll(batch);
            }
            return walk.report;
        }
    }

    /** One parcel for each partition, even an empty one. */
    List<byte[]> parcels(Placement placement) {
        List<List<Block>> bound = IntStream.range(0, placement.partitions())
                .<List<Block>>mapToObj(partition -> new ArrayList<>())
                .toList();
        blocks.forEach(
                block -> bound.get(placement.applyAsInt(block.group.key())).add(block));
        return bound.stream().map(Parcels::pack).toList();
    }
}

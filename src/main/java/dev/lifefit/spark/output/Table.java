package dev.lifefit.spark.output;

import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A named result table. Its SQL plan is made only if someone asks for the {@link #frame}. */
public final class Table {
    private final String name;
    private final StructType schema;
    private final boolean isPlain;
    private final List<Integer> sortColumns;
    private final Supplier<JavaRDD<Row>> rows;
    private final Supplier<Dataset<Row>> frame;

    private Table(
            String name,
            StructType schema,
            boolean isPlain,
            List<Integer> sortColumns,
            Supplier<JavaRDD<Row>> rows,
            Supplier<Dataset<Row>> frame) {
        this.name = name;
        this.schema = schema;
        this.isPlain = isPlain;
        this.sortColumns = sortColumns;
        this.rows = rows;
        this.frame = frame;
    }

    /** A DataFrame as it is, ordered in a CSV file by all of its columns. */
    public static Table of(String name, Dataset<Row> frame) {
        List<Integer> all = IntStream.range(0, frame.columns().length).boxed().toList();
        return new Table(name, frame.schema(), false, all, frame::javaRDD, () -> frame);
    }

    /** A table that is not cached but streams to its file, as suits replicates and draws. */
    public static Table of(SparkSession spark, StructType groups, Layout layout, JavaRDD<GroupRows> parts) {
        List<Layout> layouts = List.of(layout);
        return unpack(
                spark,
                groups,
                layout,
                0,
                parts.mapPartitions((Iterator<GroupRows> some) -> RowBatch.pack(some, layouts)));
    }

    /** The table at this place among the layouts with which the batches were packed. */
    public static Table unpack(
            SparkSession spark, StructType groups, Layout layout, int place, JavaRDD<RowBatch> batches) {
        StructType schema = layout.schema(groups);
        JavaRDD<Row> rows = batches.flatMap(batch -> batch.rows(place, layout));
        return new Table(
                layout.name(),
                schema,
                ParquetRows.canWrite(schema),
                layout.sortColumns(groups.size()),
                () -> rows,
                () -> spark.createDataFrame(rows, schema));
    }

    public String name() {
        return name;
    }

    public StructType schema() {
        return schema;
    }

    public Dataset<Row> frame() {
        return frame.get();
    }

    public JavaRDD<Row> rows() {
        return rows.get();
    }

    /** Whether {@link ParquetRows} can write the {@link #rows} as they are. */
    boolean isPlain() {
        return isPlain;
    }

    List<Integer> sortColumns() {
        return sortColumns;
    }
}

package dev.lifefit.spark.input;

import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The table of skipped rows. The driver has the first few; to list more, the input is read again. */
final class Rejections {
    private static final StructType SCHEMA = new StructType()
            .add("file", DataTypes.StringType)
            .add("line", DataTypes.LongType)
            .add("column", DataTypes.StringType)
            .add("value", DataTypes.StringType)
            .add("cause", DataTypes.StringType);

    private Rejections() {}

    static Dataset<Row> table(SparkSession spark, Intake intake) {
        Report report = intake.report();
        Map<Integer, Long> linesBefore = report.linesBefore();
        if (report.badRows.size() == report.badRowCount) {
            return spark.createDataFrame(
                    report.badRows.stream().map(bad -> row(bad, linesBefore)).toList(), SCHEMA);
        }
        Layout layout = intake.layout();
        Reading reading = intake.reading();
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        JavaRDD<Row> rows = intake.source().parts(context, layout.columns()).mapPartitions(parts -> {
            Walk walk = ShufflePass.closedWithTask(new Walk(parts, layout, reading));
            return Batches.flatten(() -> nextBadRow(walk, linesBefore));
        });
        return spark.createDataFrame(rows, SCHEMA);
    }

    private static List<Row> nextBadRow(Walk walk, Map<Integer, Long> linesBefore) {
        for (Walk.Step step = walk.next(); step != null; step = walk.next()) {
            if (!step.good) {
                return List.of(row(step.row.badRow(), linesBefore));
            }
        }
        return List.of();
    }

    private static Row row(BadRow bad, Map<Integer, Long> linesBefore) {
        long line =
                linesBefore.getOrDefault(bad.place().part(), 0L) + bad.place().line();
        return RowFactory.create(bad.place().file(), line, bad.column(), bad.value(), bad.cause());
    }
}

package dev.lifefit.spark.input;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * A table of lifetimes, checked and grouped. Both factories read the whole input before they return, so that every bad
 * row and every ambiguity is an {@link dev.lifefit.core.InvalidInputException} on the driver.
 */
public final class Lifetimes {
    private Lifetimes() {}

    /** Reads files, folders or globs; or, with no paths, the spec's table. 0 partitions suits them to the input. */
    public static Lifetimes read(SparkSession spark, List<String> paths, InputSpec spec, int partitions) {
        throw new UnsupportedOperationException();
    }

    public static Lifetimes of(Dataset<Row> table, InputSpec spec, int partitions) {
        throw new UnsupportedOperationException();
    }

    /** The group columns under their own names and types. */
    public StructType groupSchema() {
        throw new UnsupportedOperationException();
    }

    /** One sample for each group. Every action on it starts from the shuffled rows, not from the input. */
    public JavaRDD<GroupSample> samples() {
        throw new UnsupportedOperationException();
    }

    /** The checked rows, partitioned as the samples are, with each group's rows together. */
    public JavaRDD<Observation> observations() {
        throw new UnsupportedOperationException();
    }

    /** The skipped rows: {@code file}, {@code line}, {@code column}, {@code value} and {@code cause}. */
    public Dataset<Row> rejected() {
        throw new UnsupportedOperationException();
    }

    public InputSummary summary() {
        throw new UnsupportedOperationException();
    }
}

package dev.lifefit.bench;

import static org.apache.spark.sql.functions.sum;

import org.apache.spark.sql.SparkSession;

/** The least that a Spark job can do with the same files: the yardstick of the whole-job benchmarks. */
final class BareJob {
    private BareJob() {}

    /** Arguments: the folder to write, and a fleet to read and sum by group; without a fleet it writes one row. */
    public static void main(String[] arguments) {
        SparkSession spark = session();
        (arguments.length == 1
                        ? spark.range(1).toDF()
                        : spark.read()
                                .option("header", true)
                                .schema("`group` string, time double, event int")
                                .csv(arguments[1])
                                .groupBy("group")
                                .agg(sum("time").as("time"), sum("event").as("failures")))
                .write()
                .mode("overwrite")
                .parquet(arguments[0]);
        spark.stop();
    }

    static SparkSession session() {
        return SparkSession.builder()
                .master("local[*]")
                .config("spark.ui.enabled", "false")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.sql.shuffle.partitions", "8")
                .getOrCreate();
    }
}

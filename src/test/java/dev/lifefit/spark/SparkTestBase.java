package dev.lifefit.spark;

import com.holdenkarau.spark.testing.JavaDatasetSuiteBase;
import dev.lifefit.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;

/**
 * Gives a test {@code spark()}, {@code jsc()} and the DataFrame assertions. All tests share one session, which lasts
 * until the JVM ends; a test that changes its settings must change them back.
 */
public abstract class SparkTestBase extends JavaDatasetSuiteBase {
    static {
        System.setProperty("log4j2.configurationFile", "log4j2-test.properties");
    }

    /** What a command printed, and its exit status. */
    public record Exit(int status, String out, String err) {}

    @Override
    public SparkConf conf() {
        return new SparkConf()
                .setMaster("local[2]")
                .setAppName("lifefit tests")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.ui.enabled", "false")
                .set("spark.sql.shuffle.partitions", "2");
    }

    @Override
    public boolean enableHiveSupport() {
        return false;
    }

    @Override
    public void beforeAllTestCasesHook() {
        // The base class would build a new session for every test.
        if (SparkSession.getDefaultSession().isEmpty()) {
            super.beforeAllTestCasesHook();
        }
    }

    @BeforeEach
    protected final void startSpark() {
        runBefore();
    }

    /** Runs a command line in this JVM, on the shared session. */
    protected static Exit lifefit(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                Arrays.stream(args).map(Object::toString).toList(), new PrintWriter(out), new PrintWriter(err));
        return new Exit(status, out.toString(), err.toString());
    }
}

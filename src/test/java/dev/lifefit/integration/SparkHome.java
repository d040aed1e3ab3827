package dev.lifefit.integration;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A Spark installation that consists of Maven's jars. */
record SparkHome(Path home, String scalaVersion) {
    static final SparkHome EMBEDDED = new SparkHome(Program.PROJECT.resolve("target/spark"), "2.13");

    /** Starts one of Spark's main classes, as its scripts would. */
    Program start(Path folder, String mainClass, Object... args) throws IOException {
        return Program.start(
                folder,
                Map.of("SPARK_HOME", home.toString(), "SPARK_SCALA_VERSION", scalaVersion),
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "@" + Program.PROJECT.resolve("conf/jvm.options"),
                "-Xmx1g",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                home.resolve("jars") + "/*",
                "org.apache.spark.deploy." + mainClass,
                List.of(args));
    }

    /** {@code spark-submit OPTIONS target/lifefit.jar ARGS}. */
    Program submit(Path folder, List<String> options, Object... args) throws IOException {
        return start(
                folder,
                "SparkSubmit",
                "--conf",
                "spark.ui.enabled=false",
                options,
                Program.PROJECT.resolve("target/lifefit.jar"),
                List.of(args));
    }
}

package dev.lifefit.bench;

import java.util.Locale;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks that match a pattern, and prints {@code workload,per_second} for each. */
final class OneCore {
    private OneCore() {}

    /** Arguments: the pattern, and the fleet's file. */
    public static void main(String[] arguments) throws RunnerException {
        OptionsBuilder options = new OptionsBuilder();
        options.include(arguments[0])
                .forks(1)
                // A heap that is still growing would be measured at its page faults.
                .jvmArgs("-XX:+UseParallelGC", "-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch", "-Dfleet=" + arguments[1])
                .warmupIterations(4)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(3)
                .measurementTime(TimeValue.seconds(1))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        System.out.println("workload,per_second");
        for (RunResult run : new Runner(options.build()).run()) {
            String method = run.getParams().getBenchmark().replaceAll(".*\\.", "");
            String name = method.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
            String family = run.getParams().getParam("family");
            Result<?> result = run.getSecondaryResults().getOrDefault("effective", run.getPrimaryResult());
            System.out.printf(Locale.ROOT, "%s,%.1f%n", family == null ? name : "fit-" + family, result.getScore());
        }
    }
}

package dev.lifefit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.lifefit.core.InvalidInputException;
import dev.lifefit.spark.SparkTestBase;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureTest extends SparkTestBase {
    private static Exit report(Throwable failure, boolean verbose) {
        StringWriter err = new StringWriter();
        return new Exit(Failure.report(failure, verbose, new PrintWriter(err)), "", err.toString());
    }

    private Throwable onExecutor(Exception cause) {
        return Assertions.assertThrows(
                SparkException.class,
                () -> jsc().parallelize(List.of(1), 1).foreach(one -> {
                    throw cause;
                }));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --famlies weibull      | did you mean '--families'?
            --families weibul      | weibull
            --criterion dic        | 'dic' is not one of aic, aicc, bic, hqic
            --method bayes         | 'bayes' is not one of mle, em, map
            --level 95             | between 0 and 1
            --fix shape            | write NAME=NUMBER
            --fix shape=1,Shape=2  | gives Shape twice
            --at temperature=150   | no covariate
            --partitions 0         | --partitions is 0
            --max-iterations 0     | give 1 or more
            --table lifetimes      | keep one
            """)
    void aBadOptionIsOneLineAndStatusTwo(String options, String expected) {
        Exit exit = lifefit((Object[]) ("fit data/bladder.csv -o target/never " + options).split(" ", -1));
        assertEquals(2, exit.status(), exit.err());
        assertEquals(1, exit.err().lines().count(), exit.err());
        Assertions.assertTrue(exit.err().contains(expected), exit.err());
    }

    @Test
    void badInputOnAnExecutorKeepsItsMessageAndStatus() {
        Exit exit = report(onExecutor(new InvalidInputException("no level \u001b[2J")), false);
        assertEquals(new Exit(2, "", "lifefit: no level \\u001b[2J\n"), exit);
    }

    @Test
    void aFullDiskIsOneLineAndTheTraceIsForVerbose() {
        Throwable failure = onExecutor(new IOException("No space left on device"));
        Exit exit = report(failure, false);
        assertEquals(1, exit.status());
        assertEquals(1, exit.err().lines().count());
        Assertions.assertTrue(exit.err().startsWith("lifefit: the disk is full."), exit.err());
        assertFalse(exit.err().contains("org.apache"));
        Assertions.assertTrue(report(failure, true).err().contains("at org.apache.spark"));
    }
}

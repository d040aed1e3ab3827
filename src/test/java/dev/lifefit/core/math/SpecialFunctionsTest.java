package dev.lifefit.core.math;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SpecialFunctionsTest {
    @Test
    void incompleteGammaAndItsInverse() {
        assertAll(Accuracy.table("incomplete-gamma").stream().map(row -> () -> {
            IncompleteGamma gamma = IncompleteGamma.of(row[0]);
            LogTails tails = new LogTails();
            gamma.tails(row[1], Math.log(row[1]), tails);
            Accuracy.assertTails(row, tails, 1e-13);
            Accuracy.assertLog(Math.log(row[1]), gamma.logInverse(row[3], row[4]), 1e-13, Arrays.toString(row));
        }));
    }

    @Test
    void incompleteGammaTakesAnArgumentThatUnderflows() {
        // P(a, x) = x^a / Gamma(a + 1), and log Gamma(1 + a) = -0.5772 a for a tiny shape.
        double logLower = -1e-10 * (5000 - 0.5772156649015329);
        Accuracy.assertRelative(logLower, IncompleteGamma.of(1e-10).logLower(-5000), 1e-13, "lower");
        Accuracy.assertRelative(
                Math.log(-Math.expm1(logLower)), IncompleteGamma.of(1e-10).logUpper(-5000), 1e-13, "upper");
    }

    @Test
    void incompleteBetaAndItsInverse() {
        assertAll(Accuracy.table("incomplete-beta").stream().map(row -> () -> {
            IncompleteBeta beta = IncompleteBeta.of(row[0], row[1]);
            LogTails tails = new LogTails();
            beta.tailsAtLogOdds(row[2], tails);
            // With two large shapes, one ulp of the argument moves the answer by their square root.
            Accuracy.assertTails(row, tails, Math.max(1e-12, 1e-15 * Math.sqrt(Math.min(row[0], row[1]))));
            double flatness = Math.max(1, 1e-3 / Math.max(row[0], row[1]));
            Accuracy.assertLog(row[2], beta.logOddsInverse(row[4], row[5]), 1e-12 * flatness, Arrays.toString(row));
        }));
    }

    @Test
    void normalTailsAndQuantiles() {
        for (double[] row : Accuracy.table("normal")) {
            Accuracy.assertRelative(row[1], StandardNormal.logCdf(row[0]), 1e-13, "cdf at " + row[0]);
            Accuracy.assertLog(row[0], StandardNormal.quantile(row[1], LogSpace.log1mexp(row[1])), 1e-14, "quantile");
        }
    }

    @Test
    void polygamma() {
        for (double[] row : Accuracy.table("polygamma")) {
            Accuracy.assertRelative(row[1], Polygamma.digamma(row[0]), 1e-14, "digamma " + row[0]);
            Accuracy.assertRelative(row[2], Polygamma.trigamma(row[0]), 1e-14, "trigamma " + row[0]);
            Accuracy.assertLog(row[3], Polygamma.stirlingRemainder(row[0]), 1e-14, "remainder " + row[0]);
        }
        for (double[] row : Accuracy.table("log-gamma-ratio")) {
            Accuracy.assertRelative(row[2], Polygamma.logGammaRatio(row[0], row[1]), 1e-13, Arrays.toString(row));
        }
    }

    @Test
    void differencesKeepTheirDigits() {
        Accuracy.assertRelative(5e-21 + 1e-30 / 6, LogSpace.expm1mx(1e-10), 1e-15, "expm1mx");
        Accuracy.assertRelative(-5e-21 + 1e-30 / 3, LogSpace.log1pmx(1e-10), 1e-15, "log1pmx");
        for (double x : new double[] {-0.5, -0.35, 0.3, 0.5}) {
            Accuracy.assertRelative(Math.expm1(x) - x, LogSpace.expm1mx(x), 2e-15, "expm1mx " + x);
            Accuracy.assertRelative(Math.log1p(x) - x, LogSpace.log1pmx(x), 2e-15, "log1pmx " + x);
        }
        assertEquals(NEGATIVE_INFINITY, LogSpace.logAddExp(NEGATIVE_INFINITY, NEGATIVE_INFINITY));
        assertEquals(-Math.exp(-50), LogSpace.log1mexp(-50));
    }
}

package dev.lifefit.core.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.Accuracy;
import dev.lifefit.core.math.LogSpace;
import dev.lifefit.core.math.Quadrature;
import dev.lifefit.core.math.RandomStreams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class ExtremeParametersTest {
    private static final double[] LOG_ODDS = {-600, -30, -2, 0.1, 3, 30, 600};

    @Test
    void valuesAreConsistentAtAnyAge() {
        forEach(3000, 9.2, 600, (distribution, name) -> {
            double lastCdf = NEGATIVE_INFINITY;
            for (double logTime : logTimes(distribution)) {
                LogValues all = distribution.at(Math.exp(logTime), Wanted.ALL);
                String what = name + " at e^" + logTime;
                assertFalse(Double.isNaN(all.density) || Double.isNaN(all.hazard), what);
                assertTrue(all.cdf <= 0 && all.survival <= 0, what);
                assertEquals(1, Math.exp(all.cdf) + Math.exp(all.survival), 1e-13, what);
                assertTrue(all.cdf >= lastCdf * (1 + 1e-9) - 1e-300, what);
                lastCdf = all.cdf;
                Accuracy.assertLog(all.density, distribution.logDensity(Math.exp(logTime)), 1e-9, what);
                Accuracy.assertRelative(all.survival, distribution.logSurvival(Math.exp(logTime)), 1e-12, what);
            }
        });
    }

    @Test
    void quantilesInvertBothTails() {
        forEach(3000, 9.2, 600, (distribution, name) -> {
            for (double logOdds : LOG_ODDS) {
                double logTime = logQuantile(distribution, logOdds);
                String what = name + " at log-odds " + logOdds + " gave " + logTime;
                assertFalse(Double.isNaN(logTime), what);
                double slack = 1e-9 * Math.max(1, Math.abs(logOdds));
                if (logTime > -700) {
                    assertTrue(logOdds(distribution, Math.min(700, logTime) - 1e-9) <= logOdds + slack, what);
                }
                if (logTime < 700) {
                    assertTrue(logOdds(distribution, Math.max(-700, logTime) + 1e-9) >= logOdds - slack, what);
                }
            }
        });
    }

    @Test
    void aQuantileIsFoundFromAGuessThatIsFarOut() {
        // The search starts from the second component's log quantile, which is above 1e100.
        Distribution mixture = Mixture.of(Frechet.of(3.5e-4, 5e-9), WeibullPareto.of(0.00345, 2.2e-6, 5.7e-9), 0.995);
        double logTime = logQuantile(mixture, 3);
        LogValues values = new LogValues();
        mixture.evaluate(Math.exp(logTime), logTime, Wanted.ALL, values);
        assertEquals(3, values.cdf - values.survival, 1e-9);
    }

    @Test
    void densityIsTheSlopeOfTheCdf() {
        forEach(1500, 1, 5, (distribution, name) -> {
            for (double logOdds : LOG_ODDS) {
                double logTime = logQuantile(distribution, logOdds);
                double step = Math.min(1e-5, 1e-4 * (logTime - logQuantile(distribution, logOdds - 0.1)));
                if (Math.abs(logTime) < 700 && step > 1e-8) {
                    double slope = (logOdds(distribution, logTime + step) - logOdds(distribution, logTime - step))
                            / (2 * step);
                    LogValues values = distribution.at(Math.exp(logTime), Wanted.ALL);
                    Accuracy.assertRelative(
                            slope, Math.exp(values.logOddsSlope() + logTime), 1e-4, name + " at " + logOdds);
                    Accuracy.assertRelative(
                            slope, Math.exp(values.density - values.cdf - values.survival + logTime), 1e-4, name);
                }
            }
        });
    }

    @Test
    void samplesFollowTheCdf() {
        UniformRandomProvider random = RandomStreams.seeded(1).open();
        forEach(200, 1, 5, (distribution, name) -> {
            double p = 0.4 * (1 - distribution.neverFailing());
            double cut = distribution.quantile(p);
            if (Math.abs(distribution.cdf(cut) - p) < 1e-6) {
                long below = Stream.generate(() -> distribution.sample(random))
                        .limit(1000)
                        .filter(time -> time <= cut)
                        .count();
                assertEquals(p, below / 1000.0, 0.065, name);
            }
        });
    }

    @Test
    void aPowerUndoneByItsReciprocalLeavesNoNoise() {
        // The base's log tail is -1e16 here, so its log density has no digits left for the hazard.
        assertEquals(Math.log(2) - 1, Extended.of(Weibull.of(2, 1e-8), 1e-16).logDensity(1), 1e-13);
        assertEquals(
                Math.log(2) - 1, Exponentiated.of(Frechet.of(2, 1e8), 1e-16).logDensity(1), 1e-13);
        assertEquals(Math.log(2) - 1, BetaG.of(Weibull.of(2, 1e-8), 1, 1e-16).logDensity(1), 1e-13);
    }

    @Test
    void modifiedGeneralizedGammaMatchesItsIntegral() {
        assertAll(Accuracy.table("modified-generalized-gamma").stream().map(row -> () -> {
            Distribution distribution = ModifiedGeneralizedGamma.of(row[0], row[1], row[2], 1, 1);
            Accuracy.assertTails(row, distribution.at(row[3], Wanted.ALL), 1e-12);
        }));
    }

    @Test
    void kummerAreaAgreesWithAdaptiveQuadrature() {
        UniformRandomProvider random = RandomStreams.seeded(2).open();
        for (int i = 0; i < 500; i++) {
            double alpha = Math.exp(random.nextDouble(-9.2, 9.2));
            double lambda = i % 5 == 0 ? alpha : Math.exp(random.nextDouble(-9.2, 9.2));
            double logK = random.nextDouble(-30, 30);
            KummerCurve curve = KummerCurve.atPeak(alpha, lambda, logK);
            double adaptive = Quadrature.logIntegral(curve::logHeight, 0, 0.01);
            assertEquals(adaptive, curve.logArea(), 5e-13, alpha + ", " + lambda + ", e^" + logK);
        }
    }

    @Test
    void modifiedGeneralizedGammaMeetsItsSpecialCases() {
        for (double time : new double[] {1e-9, 2, 40}) {
            Distribution stacy = GeneralizedGamma.stacy(3, Math.sqrt(5) / 7, 2);
            Distribution gb2 = ModifiedGeneralizedGamma.of(3, 4, 8, 7, 2, 0);
            Accuracy.assertLog(
                    stacy.logSurvival(time),
                    ModifiedGeneralizedGamma.of(3, 4, 0, 7, 2, 5).logSurvival(time),
                    1e-13,
                    "lambda = 0");
            Accuracy.assertLog(
                    gb2.logCdf(time),
                    ModifiedGeneralizedGamma.of(3, 4, 8, 7, 2, 1e-18).logCdf(time),
                    1e-12,
                    "b = 0");
        }
    }

    @Test
    void generalizedGammaIsSmoothThroughTheLognormal() {
        // To first order in q, the log density gains -q w^3 / 6 and the cdf q (w^2 + 2) phi(w) / 6.
        double w = 1.5;
        Distribution lognormal = Lognormal.of(-w, 1);
        for (double q : new double[] {-1e-8, -1e-12, 0, 1e-200, 1e-12, 1e-8}) {
            Distribution near = GeneralizedGamma.of(-w, 1, q);
            assertEquals(lognormal.logDensity(1) - q * w * w * w / 6, near.logDensity(1), 5e-14);
            assertEquals(
                    lognormal.cdf(1) + q * (w * w + 2) / 6 * Math.exp(lognormal.logDensity(1)), near.cdf(1), 5e-15);
        }
    }

    interface Check {
        void run(Distribution distribution, String name);
    }

    /** Runs the check on baselines and on compositions up to two deep. */
    static void forEach(int count, double logShapeRange, double logScaleRange, Check check) {
        List<String> failures = new ArrayList<>();
        for (int seed = 0; seed < count; seed++) {
            RandomDistributions source = new RandomDistributions(seed, logShapeRange, logScaleRange);
            try {
                check.run(source.next(seed % 3), seed + " " + source);
            } catch (AssertionError e) {
                failures.add("\n" + e.getMessage());
            }
        }
        assertTrue(
                failures.isEmpty(), failures.size() + " failed: " + failures.subList(0, Math.min(14, failures.size())));
    }

    private static double[] logTimes(Distribution distribution) {
        return Stream.concat(
                        Stream.of(-740.0, -300.0, 0.0, 300.0, 709.0),
                        Arrays.stream(LOG_ODDS).mapToObj(logOdds -> logQuantile(distribution, logOdds)))
                .mapToDouble(Double::doubleValue)
                .filter(logTime -> logTime >= -740 && logTime <= 709)
                .sorted()
                .toArray();
    }

    private static double logQuantile(Distribution distribution, double logOdds) {
        return distribution.logQuantile(-LogSpace.log1pexp(-logOdds), -LogSpace.log1pexp(logOdds));
    }

    private static double logOdds(Distribution distribution, double logTime) {
        LogValues values = distribution.at(Math.exp(logTime), Wanted.ALL);
        return values.cdf - values.survival;
    }
}

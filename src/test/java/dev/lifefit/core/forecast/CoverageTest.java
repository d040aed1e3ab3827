package dev.lifefit.core.forecast;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.distribution.Distribution;
import dev.lifefit.core.family.Family;
import dev.lifefit.core.fit.Confidence;
import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.fit.Status;
import dev.lifefit.core.math.RandomStreams;
import dev.lifefit.core.sample.Sample;
import dev.lifefit.core.sample.SampleBuilder;
import dev.lifefit.core.search.Estimators;
import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits simulated fleets, forecasts them, and then counts what really fails. */
class CoverageTest {
    private static final int TRIALS = Integer.getInteger("trials", 500);
    private static final int BATCHES = 10;
    private static final Family WEIBULL = Family.of("weibull");
    private static final Distribution TRUTH = WEIBULL.distribution(2, 1000);

    private int trials;
    private int below;
    private int above;
    private int missedByPlugIn;

    /**
     * Ten batches are observed up to {@code oldest}. The forecast is for their survivors, or for a fleet of new units.
     * A share of 0.95 among 500 trials has a standard error of 0.01.
     */
    @ParameterizedTest
    @CsvSource({
        "2000,  100,  30,     0, 0.93, false", // 8 failures so far
        "2000,  100, 200,     0, 0.92, true", // a horizon of twice the oldest age
        "1000,  400, 200,     0, 0.93, true", // 60 failures so far
        "  50, 3000, 300, 30000, 0.92, true", // a small test speaks for a large fleet
    })
    void theIntervalHoldsTheCount(int units, double oldest, double horizon, int fleet, double least, boolean isWide) {
        for (int trial = 0; trial < TRIALS; trial++) {
            run(
                    units,
                    oldest,
                    horizon,
                    fleet,
                    RandomStreams.seeded(8).keyed(trial).open());
        }
        double coverage = 1 - (double) (below + above) / trials;
        double plugIn = 1 - (double) missedByPlugIn / trials;
        String seen = String.format(
                Locale.ROOT,
                "%d trials: coverage %.3f, %d below, %d above; with known parameters %.3f",
                trials,
                coverage,
                below,
                above,
                plugIn);
        System.out.println(seen);
        assertTrue(trials > 0.95 * TRIALS && coverage >= least && coverage <= 0.995, seen);
        assertTrue(plugIn < (isWide ? 0.8 : coverage), seen);
    }

    private void run(int units, double oldest, double horizon, int fleet, UniformRandomProvider random) {
        SampleBuilder observed = Sample.builder();
        double[] running = new double[BATCHES + 1];
        int failures = 0;
        for (int unit = 0; unit < units; unit++) {
            int batch = 1 + unit % BATCHES;
            double age = oldest * batch / BATCHES;
            double life = TRUTH.sample(random);
            observed.add(Math.min(life, age), life <= age ? life : Double.POSITIVE_INFINITY, 0, 1);
            running[batch] += fleet == 0 && life > age ? 1 : 0;
            failures += fleet == 0 && life > age && life <= age + horizon ? 1 : 0;
        }
        running[0] = fleet;
        double chance = 1 - Math.exp(-Math.pow(horizon / 1000, 2));
        for (int unit = 0; unit < fleet; unit++) {
            failures += random.nextDouble() < chance ? 1 : 0;
        }
        Fit fit = Estimators.maximumLikelihood().fit(WEIBULL, observed.build());
        if (fit.status() == Status.OK) {
            Forecast forecast = forecast(fit, running, oldest, horizon);
            Forecast plugIn = forecast(fit.withLinkCovariance(new double[2][2]), running, oldest, horizon);
            trials++;
            below += failures < forecast.lower() ? 1 : 0;
            above += failures <= forecast.upper() ? 0 : 1;
            missedByPlugIn += failures < plugIn.lower() || failures > plugIn.upper() ? 1 : 0;
        }
    }

    private static Forecast forecast(Fit fit, double[] running, double oldest, double horizon) {
        ForecastBuilder units = Forecast.builder(fit, horizon);
        for (int batch = 0; batch <= BATCHES; batch++) {
            units.add(oldest * batch / BATCHES, running[batch]);
        }
        return units.build(Confidence.DEFAULT);
    }
}

package dev.lifefit.core.distribution;

import dev.lifefit.core.distribution.LogValues.Wanted;

/** The reliability of a strength under an independent stress. */
public final class StressStrength {
    /** The term's name in results. */
    public static final String NAME = "stress_strength";

    private StressStrength() {}

    /** The chance that a draw from {@code strength} exceeds one from {@code stress}. Nothing exceeds an infinite stress. */
    public static double of(Distribution strength, Distribution stress) {
        LogValues values = new LogValues();
        double logChance = Expectations.logTotal(stress, logTime -> {
            if (Double.isInfinite(logTime)) {
                return strength.logSurvival(Math.exp(logTime));
            }
            strength.evaluate(Math.exp(logTime), logTime, Wanted.SURVIVAL, values);
            return values.survival;
        });
        return Math.min(1, Math.exp(logChance));
    }
}

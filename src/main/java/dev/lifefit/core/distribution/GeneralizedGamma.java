package dev.lifefit.core.distribution;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.IncompleteGamma;
import dev.lifefit.core.math.Polygamma;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The generalized gamma distribution in Prentice's form: with w = (log t - mu) / sigma, exp(q w) / q^2 is a gamma
 * variate of shape 1 / q^2, for sigma &gt; 0 and any real mu and q. It passes smoothly through the lognormal at q = 0.
 */
public final class GeneralizedGamma extends Distribution {
    /** Stands in for a smaller |q|; no double can tell the result from the lognormal. */
    private static final double SMALLEST_Q = 1e-30;

    /** Above this shape, a gamma variate has too few digits left in its distance from the mean. */
    private static final double LARGEST_SAMPLED_SHAPE = 1e8;

    private final IncompleteGamma gamma;
    private final double location;
    private final double power;
    private final double logPower;
    private final boolean lognormal;

    /** The gamma variate over its shape is exp(power (log t - location)). */
    private GeneralizedGamma(double shape, double location, double power, boolean lognormal) {
        this.gamma = IncompleteGamma.of(shape);
        this.location = location;
        this.power = power;
        this.logPower = Math.log(Math.abs(power));
        this.lognormal = lognormal;
    }

    public static GeneralizedGamma of(double mu, double sigma, double q) {
        boolean lognormal = Math.abs(Require.finite("q", q)) < SMALLEST_Q;
        double used = lognormal ? SMALLEST_Q : q;
        double power = used / Require.positive("sigma", sigma);
        Require.check(power != 0 && Double.isFinite(power), "sigma", "of a size that q can be divided by", sigma);
        return new GeneralizedGamma(1 / (used * used), Require.finite("mu", mu), power, lognormal);
    }

    /** Stacy's form: F = P(phi, (mu t)^alpha), for phi, mu, alpha &gt; 0. */
    public static GeneralizedGamma stacy(double phi, double mu, double alpha) {
        double location = Math.log(Require.positive("phi", phi)) / Require.positive("alpha", alpha)
                - Math.log(Require.positive("mu", mu));
        return new GeneralizedGamma(phi, location, alpha, false);
    }

    @Override
    public void evaluate(double time, double logTime, Wanted wanted, LogValues out) {
        double logRatio = power * (logTime - location);
        if (wanted == Wanted.DENSITY) {
            out.density = gamma.logDensityAtLogRatio(logRatio) + logPower - logTime;
            return;
        }
        gamma.tailsAtLogRatio(logRatio, out);
        out.stretch(logPower - logTime);
        if (power < 0) {
            out.mirror();
        }
    }

    @Override
    public double logQuantile(double logCdf, double logSurvival) {
        double lowerTail = power > 0 ? logCdf : logSurvival;
        double upperTail = power > 0 ? logSurvival : logCdf;
        return location + gamma.logRatioInverse(lowerTail, upperTail) / power;
    }

    @Override
    public Tails tails() {
        if (lognormal) {
            return Tails.heavy(POSITIVE_INFINITY, POSITIVE_INFINITY);
        }
        double index = gamma.shape() * Math.abs(power);
        return power < 0
                ? Tails.heavy(POSITIVE_INFINITY, index)
                : Tails.light(index, power, gamma.shape() * Math.exp(-location));
    }

    @Override
    public double sample(UniformRandomProvider random) {
        if (gamma.shape() > LARGEST_SAMPLED_SHAPE) {
            return super.sample(random);
        }
        return Math.exp(location + (gamma.logSample(random) - Math.log(gamma.shape())) / power);
    }

    @Override
    double logMoment(double order) {
        return order * location + Polygamma.logGammaRatioExcess(gamma.shape(), order / power);
    }
}

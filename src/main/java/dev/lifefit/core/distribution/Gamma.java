package dev.lifefit.core.distribution;

import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.IncompleteGamma;
import dev.lifefit.core.math.Polygamma;
import org.apache.commons.rng.UniformRandomProvider;

/** The gamma distribution: F = P(shape, rate t), the regularized incomplete gamma, for shape, rate &gt; 0. */
public final class Gamma extends Distribution {
    private final double shape;
    private final double rate;
    private final double logRate;
    private final IncompleteGamma gamma;

    private Gamma(double shape, double rate) {
        this.shape = shape;
        this.rate = rate;
        this.logRate = Math.log(rate);
        this.gamma = IncompleteGamma.of(shape);
    }

    public static Gamma of(double shape, double rate) {
        return new Gamma(Require.positive("shape", shape), Require.positive("rate", rate));
    }

    @Override
    public void evaluate(double time, double logTime, Wanted wanted, LogValues out) {
        double logX = logRate + logTime;
        double x = time >= Double.MIN_NORMAL && time <= Double.MAX_VALUE ? rate * time : Math.exp(logX);
        if (wanted == Wanted.DENSITY) {
            out.density = gamma.logDensity(x, logX) - logTime;
        } else {
            gamma.tails(x, logX, out);
            out.stretch(-logTime);
        }
    }

    @Override
    public double logQuantile(double logCdf, double logSurvival) {
        return gamma.logInverse(logCdf, logSurvival) - logRate;
    }

    @Override
    public Tails tails() {
        return Tails.light(shape, 1, rate);
    }

    @Override
    public double sample(UniformRandomProvider random) {
        return Math.exp(gamma.logSample(random) - logRate);
    }

    @Override
    double logMoment(double order) {
        return Polygamma.logGammaRatio(shape, order) - order * logRate;
    }
}

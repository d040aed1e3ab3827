package dev.lifefit.core.distribution;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lifefit.core.distribution.LogValues.Wanted;
import dev.lifefit.core.math.StandardNormal;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The lognormal distribution: log t is normal with mean meanlog and standard deviation sdlog &gt; 0. */
public final class Lognormal extends Distribution {
    private final double meanlog;
    private final double sdlog;
    private final double logSdlog;

    private Lognormal(double meanlog, double sdlog) {
        this.meanlog = meanlog;
        this.sdlog = sdlog;
        this.logSdlog = Math.log(sdlog);
    }

    public static Lognormal of(double meanlog, double sdlog) {
        return new Lognormal(Require.finite("meanlog", meanlog), Require.positive("sdlog", sdlog));
    }

    @Override
    public void evaluate(double time, double logTime, Wanted wanted, LogValues out) {
        double z = (logTime - meanlog) / sdlog;
        if (wanted == Wanted.DENSITY) {
            out.density = StandardNormal.logDensity(z) - logSdlog - logTime;
        } else {
            StandardNormal.tails(z, out);
            out.stretch(-logSdlog - logTime);
        }
    }

    @Override
    public double logQuantile(double logCdf, double logSurvival) {
        return meanlog + sdlog * StandardNormal.quantile(logCdf, logSurvival);
    }

    @Override
    public Tails tails() {
        return Tails.heavy(POSITIVE_INFINITY, POSITIVE_INFINITY);
    }

    @Override
    public double sample(UniformRandomProvider random) {
        return Math.exp(
                meanlog + sdlog * ZigguratSampler.NormalizedGaussian.of(random).sample());
    }

    @Override
    double logMoment(double order) {
        return order * (meanlog + 0.5 * order * sdlog * sdlog);
    }
}

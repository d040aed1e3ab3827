package dev.lifefit.core.distribution;

import dev.lifefit.core.distribution.LogValues.Wanted;
import org.jspecify.annotations.Nullable;

/**
 * Mead's modified generalized gamma distribution: y = (t / theta)^beta has density proportional to y^(alpha - 1) (y +
 * k)^-lambda exp(-b y), for alpha, k, theta, beta &gt; 0 and lambda, b &ge; 0.
 */
public final class ModifiedGeneralizedGamma extends Distribution {
    private final double alpha;
    private final double lambda;
    private final double logK;
    private final double logTheta;
    private final double beta;
    private final double logBeta;
    private final KummerCurve curve;
    private final double logArea;

    /** Built on first use, since complete data never needs it. A race only builds the same immutable table twice. */
    private @Nullable KummerTable table;

    private ModifiedGeneralizedGamma(double alpha, double logK, double lambda, double logTheta, double beta) {
        this.alpha = alpha;
        this.lambda = lambda;
        this.logK = logK;
        this.logTheta = logTheta;
        this.beta = beta;
        this.logBeta = Math.log(beta);
        this.curve = KummerCurve.atPeak(alpha, lambda, logK);
        this.logArea = curve.logArea();
    }

    /** With b = 1, which loses nothing: b trades against k and theta. */
    public static Distribution of(double alpha, double k, double lambda, double theta, double beta) {
        return of(alpha, k, lambda, theta, beta, 1);
    }

    /** With b = 0 this is the generalized beta distribution of the second kind, and lambda must exceed alpha. */
    public static Distribution of(double alpha, double k, double lambda, double theta, double beta, double b) {
        Require.positive("alpha", alpha);
        Require.nonNegative("lambda", lambda);
        Require.positive("beta", beta);
        double logK = Math.log(Require.positive("k", k));
        double logTheta = Math.log(Require.positive("theta", theta));
        if (Require.nonNegative("b", b) == 0) {
            Require.check(lambda > alpha, "lambda", "above alpha when b is 0", lambda);
            return Scaled.of(BetaG.of(Loglogistic.of(beta, theta), alpha, lambda - alpha), logK / beta);
        }
        return new ModifiedGeneralizedGamma(alpha, logK + Math.log(b), lambda, logTheta - Math.log(b) / beta, beta);
    }

    @Override
    public void evaluate(double time, double logTime, Wanted wanted, LogValues out) {
        double offset = beta * (logTime - logTheta) - curve.anchor();
        if (wanted == Wanted.DENSITY) {
            out.density = curve.logHeight(offset) - logArea + logBeta - logTime;
        } else {
            table().tails(offset, out);
            out.stretch(logBeta - logTime);
        }
    }

    @Override
    public double logQuantile(double logCdf, double logSurvival) {
        return logTheta + (curve.anchor() + table().offsetAt(logCdf, logSurvival)) / beta;
    }

    @Override
    public Tails tails() {
        return Tails.light(alpha * beta, beta, Math.exp(-logTheta));
    }

    @Override
    double logMoment(double order) {
        // Weighting by a power of y gives the same curve with another alpha.
        KummerCurve tilted = KummerCurve.atPeak(alpha + order / beta, lambda, logK);
        double logPeakRatio = order / beta * tilted.anchor() + curve.logHeight(tilted.anchor() - curve.anchor());
        return order * logTheta + logPeakRatio + tilted.logArea() - logArea;
    }

    private KummerTable table() {
        KummerTable built = table;
        if (built == null) {
            built = new KummerTable(curve, logArea);
            table = built;
        }
        return built;
    }
}

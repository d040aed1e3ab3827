package dev.lifefit.core.distribution;

import dev.lifefit.core.math.RandomStreams;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** Seeded baselines and compositions, with shapes and scales as wild as asked. */
final class RandomDistributions {
    private final UniformRandomProvider random;
    private final double logShapeRange;
    private final double logScaleRange;
    private final List<Object> choices = new ArrayList<>();
    private final double logScale;

    RandomDistributions(long seed, double logShapeRange, double logScaleRange) {
        this.random = RandomStreams.seeded(seed).open();
        this.logShapeRange = logShapeRange;
        this.logScaleRange = logScaleRange;
        this.logScale = random.nextDouble(-logScaleRange, logScaleRange);
    }

    /** A baseline under this many generators. */
    Distribution next(int depth) {
        if (depth == 0) {
            return baseline();
        }
        Distribution base = next(depth - 1);
        return named(
                switch (random.nextInt(12)) {
                    case 0 -> GammaG.of(base, shape());
                    case 1 -> DualGammaG.of(base, shape());
                    case 2 -> BetaG.of(base, shape(), shape());
                    case 3 -> Exponentiated.of(base, shape());
                    case 4 -> Extended.of(base, shape());
                    case 5 -> Transmuted.of(base, noted(Math.max(-1, Math.min(1, random.nextDouble(-1.5, 1.5)))));
                    case 6 -> WeibullG.of(base, shape(), shape());
                    case 7 -> GumbelG.of(base, shape(), shape());
                    case 8 -> Shifted.of(base, scale());
                    case 9 -> Cure.of(base, noted(1 / (1 + shape())));
                    case 10 -> Mixture.of(base, baseline(), noted(1 / (1 + shape())));
                    default -> Scaled.of(base, noted(random.nextDouble(-1, 1) * logScaleRange / 10));
                });
    }

    private Distribution baseline() {
        return named(
                switch (random.nextInt(18)) {
                    case 0 -> Exponential.of(1 / scale());
                    case 1 -> Weibull.of(shape(), scale());
                    case 2 -> Gamma.of(shape(), 1 / scale());
                    case 3 -> Lognormal.of(Math.log(scale()), shape());
                    case 4 -> Loglogistic.of(shape(), scale());
                    case 5 -> Frechet.of(shape(), scale());
                    case 6 -> Gompertz.of(signed() / scale(), 1 / scale());
                    case 7 -> GeneralizedPareto.of(signed(), scale());
                    case 8 -> Lomax.of(shape(), scale());
                    case 9 -> ModifiedWeibull.of(1 / scale(), shape(), shape());
                    case 10 -> LinearFailureRate.of(1 / scale(), shape());
                    case 11 -> Pareto.of(shape(), scale());
                    case 12 -> WeibullPareto.of(shape(), shape(), scale());
                    case 13 ->
                        GeneralizedGamma.of(Math.log(scale()), shape(), noted(Math.max(-10, Math.min(10, signed()))));
                    case 14 -> GeneralizedGamma.stacy(shape(), 1 / scale(), shape());
                    case 15 -> ParetoMixture.of(shape(), scale(), shape());
                    case 16 -> QuasiLindley.of(shape(), 1 / scale());
                    default -> ModifiedGeneralizedGamma.of(shape(), shape(), shape(), scale(), shape());
                });
    }

    private double shape() {
        return noted(Math.exp(random.nextDouble(-logShapeRange, logShapeRange)));
    }

    private double signed() {
        return noted(random.nextBoolean() ? 1 : -1) * shape();
    }

    private double scale() {
        return noted(Math.exp(logScale + random.nextDouble()));
    }

    private double noted(double value) {
        choices.add((float) value == 0 || Math.abs(value) > 1e30 ? (Object) value : (Object) (float) value);
        return value;
    }

    private Distribution named(Distribution distribution) {
        choices.add(distribution.getClass().getSimpleName());
        return distribution;
    }

    /** The parameters drawn so far, each set followed by its class. */
    @Override
    public String toString() {
        return choices.toString();
    }
}

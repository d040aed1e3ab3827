package dev.lifefit.core.distribution;

import dev.lifefit.core.math.Link;
import java.util.List;

/** A quantity of the vocabulary, with its checked arguments. */
record NamedQuantity(String name, QuantityKind kind, List<Double> arguments) implements Quantity {
    @Override
    public Link link() {
        return kind.link();
    }

    @Override
    public double of(Distribution d) {
        return switch (kind) {
            case MEAN -> Moments.mean(d);
            case VARIANCE -> Moments.variance(d);
            case SKEWNESS -> Moments.standardised(d, 3);
            case KURTOSIS -> Moments.standardised(d, 4);
            case MEDIAN -> d.quantile(0.5);
            case MODE -> Mode.of(d);
            case MOMENT -> Math.exp(Moments.logRaw(d, first()));
            case INCOMPLETE_MOMENT -> Math.exp(Moments.logIncomplete(d, first(), second()));
            case MGF -> Moments.generating(d, first());
            case QUANTILE -> d.quantile(first());
            case B_LIFE -> d.quantile(first() / 100);
            case DENSITY -> Math.exp(Ageing.logDensity(d, first()));
            case CDF -> d.cdf(first());
            case SURVIVAL -> d.survival(first());
            case LOG_DENSITY -> Ageing.logDensity(d, first());
            // Adding to 0 turns -0.0 into 0.0.
            case LOG_CDF -> 0 + d.logCdf(first());
            case LOG_SURVIVAL -> 0 + d.logSurvival(first());
            case HAZARD -> Ageing.hazard(d, first());
            case CUMULATIVE_HAZARD -> 0 - d.logSurvival(first());
            case RESTRICTED_MEAN -> Ageing.restrictedMean(d, first());
            case MEAN_RESIDUAL_LIFE -> Ageing.meanResidualLife(d, first());
            case MEAN_WAITING_TIME -> Ageing.meanWaitingTime(d, first());
            case QUANTILE_RESIDUAL_LIFE -> Ageing.quantileResidualLife(d, first(), second());
            case BOWLEY_SKEWNESS -> QuantileShapes.skewness(d, 0.25);
            case MACGILLIVRAY_SKEWNESS -> QuantileShapes.skewness(d, first());
            case MOORS_KURTOSIS -> QuantileShapes.moorsKurtosis(d);
            case MEAN_DEVIATION_ABOUT_MEAN -> Moments.deviationAboutMean(d);
            case MEAN_DEVIATION_ABOUT_MEDIAN -> Moments.deviationAboutMedian(d);
            case LORENZ -> Moments.lorenz(d, first());
            case BONFERRONI -> Moments.lorenz(d, first()) / first();
            case QUANTILE_LORENZ_1 -> first() * QuantileShapes.ratio(d, first() / 2, 0.5);
            case QUANTILE_LORENZ_2 -> first() * QuantileShapes.ratio(d, first() / 2, 1 - first() / 2);
            case QUANTILE_LORENZ_3 -> 2 * first() / (1 + QuantileShapes.ratio(d, 1 - first() / 2, first() / 2));
            case RENYI_ENTROPY -> Entropies.renyi(d, first());
            case SHANNON_ENTROPY -> Entropies.shannon(d);
            case ORDER_STATISTIC_MEAN -> OrderStatistics.mean(d, first(), second());
            case ORDER_STATISTIC_DENSITY -> OrderStatistics.density(d, first(), second(), arguments.get(2));
        };
    }

    private double first() {
        return arguments.get(0);
    }

    private double second() {
        return arguments.get(1);
    }
}

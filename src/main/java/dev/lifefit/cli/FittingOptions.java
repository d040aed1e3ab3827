package dev.lifefit.cli;

import dev.lifefit.core.InvalidInputException;
import dev.lifefit.core.fit.Criterion;
import dev.lifefit.core.fit.FitOptions;
import dev.lifefit.core.fit.Method;
import dev.lifefit.core.sample.CovariateTerm;
import dev.lifefit.spark.job.FitRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that fits. */
final class FittingOptions {
    /** The methods that {@code --method} takes; a posterior has a command of its own. */
    enum PointMethod {
        MLE,
        EM,
        MAP
    }

    @Option(
            names = "--families",
            paramLabel = "LIST",
            description = "Names, compositions such as kumaraswamy(weibull), or the sets standard (default), flexible"
                    + " and all.")
    List<String> families = new ArrayList<>(List.of("standard"));

    @Option(
            names = "--method",
            paramLabel = "mle|em|map",
            description = "Default: mle. em is for gpm, cure and mixtures, map for gg.")
    PointMethod method = PointMethod.MLE;

    @Option(
            names = "--fix",
            paramLabel = "NAME=VALUE",
            description = "Hold parameters, as in shape=2; weibull.shape=2 names one family's.")
    List<String> fix = new ArrayList<>();

    @Option(
            names = "--share",
            paramLabel = "NAME",
            description = "Estimate one value of this parameter from all groups, as in shape. For fit only.")
    List<String> share = new ArrayList<>();

    @Option(
            names = "--start",
            paramLabel = "NAME=VALUE",
            description = "Climb from this point only, in place of the global search.")
    List<String> start = new ArrayList<>();

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "Stop there, with status not_converged and the values reached.")
    @Nullable
    Integer maxIterations;

    @Option(
            names = "--at",
            paramLabel = "COLUMN=VALUE",
            description = "Covariate values at which results are stated. Default: the means, and each first level.")
    List<String> at = new ArrayList<>();

    @Option(names = "--criterion", paramLabel = "aic|aicc|bic|hqic", description = "For ranking. Default: aicc.")
    Criterion criterion = Criterion.AICC;

    @Mixin
    QuantityOptions estimates;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of all random numbers. Default: 1.")
    long seed = 1;

    /** The request, checked against the covariates that the input will have. */
    FitRequest request(List<CovariateTerm> covariates) {
        FitOptions options = FitOptions.defaults()
                .withMethod(Method.valueOf(method.name()))
                .withFixed(Options.numbers("--fix", fix))
                .withStart(Options.numbers("--start", start))
                .withShared(share)
                .withAt(at(covariates));
        FitRequest request = FitRequest.of(families.toArray(String[]::new))
                .withOptions(maxIterations == null ? options : options.withMaxIterations(maxIterations))
                .withCriterion(criterion)
                .withQuantities(estimates.quantities.toArray(String[]::new))
                .withConfidence(estimates.confidence())
                .withSeed(seed);
        var unused = request.estimator();
        return request;
    }

    private Map<String, String> at(List<CovariateTerm> covariates) {
        Map<String, String> values = Options.pairs("--at", at);
        List<String> columns = covariates.stream().map(CovariateTerm::column).toList();
        for (String column : values.keySet()) {
            if (columns.stream().noneMatch(column::equalsIgnoreCase)) {
                throw new InvalidInputException("--at names '" + column + "', which is no covariate; "
                        + (columns.isEmpty() ? "add it to --covariates" : "name one of " + String.join(", ", columns)));
            }
        }
        return values;
    }
}

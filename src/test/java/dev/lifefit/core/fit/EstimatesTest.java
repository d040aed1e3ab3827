package dev.lifefit.core.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lifefit.core.distribution.Quantity;
import dev.lifefit.core.family.Family;
import dev.lifefit.core.family.Tables;
import dev.lifefit.core.sample.Sample;
import dev.lifefit.core.search.Estimators;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EstimatesTest {
    private static List<Estimate> estimates(
            String family, Map<String, Double> held, Sample sample, Confidence confidence, String... quantities) {
        Fit fit = Estimators.of(FitOptions.defaults().withFixed(held)).fit(Family.of(family), sample);
        return Estimates.of(
                fit, sample, Stream.of(quantities).map(Quantity::parse).toList(), confidence);
    }

    @Test
    void anExponentialsIntervalsHaveAClosedForm() {
        Sample sample = Sample.builder()
                .failure(1)
                .failure(2)
                .failure(3)
                .failure(4)
                .censored(10)
                .build();
        Estimate mean = estimates("exponential", Map.of(), sample, Confidence.DEFAULT, "mean")
                .get(1);
        assertEquals(5, mean.estimate(), 1e-12);
        assertEquals(2.5, mean.stdError(), 1e-7);
        assertEquals(5 * Math.exp(-1.959963985 / 2), mean.lower(), 1e-6);
        assertEquals(5 * Math.exp(1.959963985 / 2), mean.upper(), 1e-6);
        Estimate lower = estimates("exponential", Map.of(), sample, new Confidence(0.9, Confidence.Sides.LOWER), "mean")
                .get(1);
        assertEquals(5 * Math.exp(-1.281551566 / 2), lower.lower(), 1e-6);
        assertEquals(Double.NaN, lower.upper());
    }

    @Test
    void aQuantitysErrorDoesNotDependOnHowTheFamilyIsWritten() {
        Sample bladder = Tables.data("bladder");
        Estimate stacy =
                estimates("gg", Map.of(), bladder, Confidence.DEFAULT, "b10").get(3);
        Estimate prentice = estimates("gengamma", Map.of(), bladder, Confidence.DEFAULT, "b10")
                .get(3);
        assertEquals(prentice.stdError(), stacy.stdError(), 1e-4 * prentice.stdError());
    }

    @Test
    void heldParametersAndEdgeFitsHaveNoInterval() {
        Sample appliances = Tables.data("appliances");
        List<Estimate> held = estimates("weibull", Map.of("shape", 2.0), appliances, Confidence.DEFAULT);
        assertEquals(List.of("", "wald"), held.stream().map(Estimate::interval).toList());
        for (Estimate estimate : estimates("gg", Map.of(), appliances, Confidence.DEFAULT, "median")) {
            assertTrue(Double.isFinite(estimate.estimate()) && Double.isNaN(estimate.lower()), estimate.toString());
        }
    }

    @Test
    void withoutFailuresTheBoundIsWhereNoFailureHasTheRemainingChance() {
        Sample survivors =
                Sample.builder().add(8064, Double.POSITIVE_INFINITY, 0, 10).build();
        List<Estimate> bounds = estimates(
                "weibull",
                Map.of("shape", 2.0),
                survivors,
                Confidence.DEFAULT,
                "survival(8064)",
                "cdf(8064)",
                "skewness");
        assertEquals(
                List.of("", "zero_failure", "zero_failure", "zero_failure", ""),
                bounds.stream().map(Estimate::interval).toList());
        assertEquals(8064 * Math.sqrt(10 / -Math.log(0.05)), bounds.get(1).lower(), 1e-7);
        assertEquals(Double.NaN, bounds.get(1).estimate());
        assertEquals(Math.pow(0.05, 0.1), bounds.get(2).lower(), 1e-12);
        assertEquals(1 - Math.pow(0.05, 0.1), bounds.get(3).upper(), 1e-12);
        // The success-run bound holds for every family, and a rate is bounded from above.
        Estimate lognormal = estimates(
                        "lognormal", Map.of("sdlog", 0.01), survivors, Confidence.DEFAULT, "survival(8064)")
                .get(2);
        assertEquals(Math.pow(0.05, 0.1), lognormal.lower(), 1e-10);
        assertEquals(
                -Math.log(0.05) / 80640,
                estimates("exponential", Map.of(), survivors, Confidence.DEFAULT)
                        .get(0)
                        .upper(),
                1e-15);
        assertEquals(
                "",
                estimates("weibull", Map.of(), survivors, Confidence.DEFAULT)
                        .get(1)
                        .interval());
    }
}

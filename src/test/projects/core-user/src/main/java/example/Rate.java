package example;

import dev.lifefit.core.family.Family;
import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.sample.Sample;
import dev.lifefit.core.search.Estimators;

/** Prints the failure rate of two failures in eight units of time. */
public final class Rate {
    public static void main(String[] args) {
        Sample sample = Sample.builder().failure(1).failure(3).censored(4).build();
        Fit fit = Estimators.maximumLikelihood().fit(Family.of("exponential"), sample);
        System.out.println(fit.value("rate"));
    }
}

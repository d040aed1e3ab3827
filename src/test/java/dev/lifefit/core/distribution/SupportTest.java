package dev.lifefit.core.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.lifefit.core.InvalidInputException;
import org.junit.jupiter.api.Test;

class SupportTest {
    @Test
    void agesOutsideTheSupportGiveLimits() {
        Distribution weibull = Weibull.of(2, 3);
        assertEquals(1, weibull.survival(-1));
        assertEquals(0, weibull.cdf(0));
        assertEquals(1, weibull.cdf(POSITIVE_INFINITY));
        assertEquals(Double.NaN, weibull.cdf(Double.NaN));
        assertEquals(0, weibull.quantile(0));
        assertEquals(POSITIVE_INFINITY, weibull.quantile(1));
        assertEquals(7, Shifted.of(GeneralizedPareto.of(-0.5, 2), 3).quantile(1));
    }

    @Test
    void densitiesAtTheEndsAreTheirLimits() {
        assertEquals(-Math.log(4), GeneralizedPareto.of(-1, 4).logDensity(4));
        assertEquals(NEGATIVE_INFINITY, GeneralizedPareto.of(-1, 4).logDensity(Math.nextUp(4.0)));
        assertEquals(Math.log(1.5), Pareto.of(3, 2).logDensity(2), 1e-15);
        assertEquals(Math.log(7.5), Extended.of(Pareto.of(3, 2), 5).logDensity(2), 1e-13);
        assertEquals(NEGATIVE_INFINITY, Exponentiated.of(Pareto.of(3, 2), 5).logDensity(2));
        assertEquals(Math.log(3), Shifted.of(Exponential.of(3), 2).logDensity(2), 1e-15);
    }

    @Test
    void theShareThatNeverFailsPassesThroughGenerators() {
        assertEquals(0, Weibull.of(2, 3).neverFailing());
        assertEquals(Math.exp(-2), Gompertz.of(-0.5, 1).neverFailing(), 1e-15);
        Distribution squared = Exponentiated.of(Cure.of(Weibull.of(2, 3), 0.3), 2);
        assertEquals(0.91, squared.neverFailing(), 1e-15);
        assertEquals(POSITIVE_INFINITY, squared.quantile(0.1));
        assertEquals(0.455, Mixture.of(squared, Exponential.of(1), 0.5).neverFailing(), 1e-15);
    }

    @Test
    void parametersOutOfRangeAreRefusedByName() {
        Distribution base = Exponential.of(1);
        assertEquals(
                "scale must be a positive number, not NaN",
                assertThrows(InvalidInputException.class, () -> Weibull.of(1, Double.NaN))
                        .getMessage());
        assertThrows(InvalidInputException.class, () -> Gompertz.of(Double.NaN, 1));
        assertThrows(InvalidInputException.class, () -> LinearFailureRate.of(0, 0));
        assertThrows(InvalidInputException.class, () -> ModifiedGeneralizedGamma.of(2, 1, 2, 1, 1, 0));
        assertThrows(InvalidInputException.class, () -> Transmuted.of(base, 1.1));
        assertThrows(InvalidInputException.class, () -> Shifted.of(base, -1));
        assertThrows(InvalidInputException.class, () -> Mixture.of(base, base, Double.NaN));
    }
}

package dev.lifefit.core.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class QuadratureTest {
    @Test
    void resolvesAJumpBesideAPanelEdge() {
        assertEquals(0.99999, Quadrature.integrate(x -> x > 1e-5 ? 1 : 0, -1, 1, 2, 0), 1e-9);
    }

    @Test
    void findsADistantPeakBeyondOverflow() {
        double logArea = Quadrature.logIntegral(x -> 5000 - (x - 300) * (x - 300) / 2, 0, 3);
        assertEquals(5000 + LogSpace.HALF_LOG_2_PI, logArea, 1e-10);
    }

    @Test
    void givesNoNumberWhenItsCheckFails() {
        assertEquals(Double.NaN, Quadrature.integrate(x -> Math.sin(1e7 * x * x), 0, 1, 1, 0));
        assertEquals(Double.NaN, Quadrature.logIntegral(x -> -Math.log1p(Math.abs(x)), 0, 1));
    }
}

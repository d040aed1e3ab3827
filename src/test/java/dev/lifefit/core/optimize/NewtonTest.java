package dev.lifefit.core.optimize;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class NewtonTest {
    private static final double[] LOWER = {-10, -10};
    private static final double[] UPPER = {10, 10};

    private static Objective ridge(double steepness) {
        return x -> -Math.pow(1 - x[0], 2) - steepness * Math.pow(x[1] - x[0] * x[0], 2);
    }

    @Test
    void followsANarrowCurvedRidge() {
        Peak peak = Newton.maximize(ridge(1e6), new double[] {-1.2, 1}, LOWER, UPPER, 100);
        assertTrue(peak.converged());
        assertArrayEquals(new double[] {1, 1}, peak.point(), 1e-4);
    }

    @Test
    void covarianceOfAQuadraticIsTheInverseOfItsMatrix() {
        Objective quadratic = x -> -(2 * x[0] * x[0] + 2 * x[0] * x[1] + x[1] * x[1]) / 2;
        double[][] covariance = Newton.maximize(quadratic, new double[] {3, 4}, LOWER, UPPER, 50)
                .covariance();
        assertArrayEquals(new double[] {1, -1}, covariance[0], 1e-6);
        assertArrayEquals(new double[] {-1, 2}, covariance[1], 1e-6);
    }

    @Test
    void reachesAnEdgeThatTheFunctionApproachesEverMoreSlowly() {
        Peak peak = Newton.maximize(
                x -> -Math.exp(-x[0]) - Math.pow(x[1] - x[0] / 2, 2), new double[] {0, 0}, LOWER, UPPER, 50);
        assertTrue(peak.converged());
        assertArrayEquals(new double[] {10, 5}, peak.point(), 1e-6);
    }

    @Test
    void leavesASaddle() {
        Peak peak = Newton.maximize(
                x -> x[0] * x[0] - Math.pow(x[0], 4) / 2 - x[1] * x[1], new double[] {0, 0}, LOWER, UPPER, 50);
        assertEquals(0.5, peak.value(), 1e-12);
    }

    @Test
    void saysWhenItStopsShort() {
        assertEquals(
                Peak.End.ITERATION_LIMIT,
                Newton.maximize(ridge(100), new double[] {-1.2, 1}, LOWER, UPPER, 2)
                        .end());
        Objective cliff = x -> x[0] > 1 ? Double.NEGATIVE_INFINITY : x[0] - x[1] * x[1];
        assertFalse(
                Newton.maximize(cliff, new double[] {0, 0}, LOWER, UPPER, 200).converged());
    }
}

package dev.lifefit.core.bootstrap;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class OrderedValuesTest {
    @Test
    void quantilesInterpolateRanksAndLeaveOutDroppedValues() {
        OrderedValues values = new OrderedValues(new double[] {30, NaN, 10, 20});
        assertEquals(3, values.size());
        assertEquals(20, values.quantile(0.5));
        assertEquals(15, values.quantile(0.375));
        assertEquals(10, values.quantile(0.01));
        assertEquals(30, values.quantile(1));
        assertEquals(10, values.standardDeviation(), 1e-12);
    }

    @Test
    void infiniteValuesKeepTheirRanks() {
        OrderedValues values = new OrderedValues(new double[] {POSITIVE_INFINITY, 1, 2});
        assertEquals(2, values.quantile(0.5));
        assertEquals(POSITIVE_INFINITY, values.quantile(0.6));
        assertEquals(POSITIVE_INFINITY, values.mean());
        assertEquals(POSITIVE_INFINITY, values.standardDeviation());
    }

    @Test
    void spreadsOfExtremeScalesDoNotOverflow() {
        assertEquals(1, new OrderedValues(new double[] {1e200, 2e200, 3e200}).standardDeviation() / 1e200, 1e-12);
    }
}

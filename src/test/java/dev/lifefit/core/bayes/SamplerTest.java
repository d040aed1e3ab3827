package dev.lifefit.core.bayes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lifefit.core.math.RandomStreams;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SamplerTest {
    private interface LogDensity extends Serializable {
        double at(double x, double y);
    }

    private record Plane(LogDensity logDensity) implements Target {
        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public int recordSize() {
            return 2;
        }

        @Override
        public Density open() {
            return (point, record) -> {
                System.arraycopy(point, 0, record, 0, 2);
                return logDensity.at(point[0], point[1]);
            };
        }
    }

    private static double[] drawsOf(int axis, LogDensity density, double[]... starts) {
        Modes modes = new Modes(new Plane(density));
        Stream.of(starts).forEach(modes::climbFrom);
        Sampler sampler = new Sampler(modes, 4, RandomStreams.seeded(1), Workers.inline());
        sampler.warmUp();
        return sampler.run(20_000, 1).stream()
                .flatMapToDouble(stretch -> Arrays.stream(stretch.records().get(axis)))
                .toArray();
    }

    private static double share(double[] draws, double limit) {
        return Arrays.stream(draws).filter(draw -> draw > limit).count() / (double) draws.length;
    }

    @Test
    void distantModesGetTheirOwnWeights() {
        // A tenth of the mass lies in a mode that is 20 times as narrow and 40 times as high.
        LogDensity density = (x, y) -> Math.log(
                0.9 * Math.exp(-(x * x + y * y) / 2) + 0.1 * 400 * Math.exp(-200 * ((x - 30) * (x - 30) + y * y)));
        assertEquals(0.1, share(drawsOf(0, density, new double[] {1, 1}, new double[] {30.1, 0}), 15), 0.01);
    }

    @Test
    void followsAThinCurvedRidge() {
        LogDensity banana = (x, y) -> -x * x / 2 - 50 * (y - x * x) * (y - x * x);
        assertEquals(0.025, share(drawsOf(0, banana, new double[] {0.5, 0}), 1.96), 0.005);
    }

    @Test
    void entersTheNeckOfAFunnel() {
        LogDensity funnel = (x, y) -> -y * y / 8 - y / 2 - x * x * Math.exp(-y) / 2;
        double[] draws = drawsOf(1, funnel, new double[] {0.5, 0});
        assertEquals(0.975, share(draws, -3.92), 0.005);
        assertEquals(0.025, share(draws, 3.92), 0.005);
    }

    @Test
    void samplesAgainstAWall() {
        LogDensity wall = (x, y) -> x > 0 ? -x - y * y / 2 : Double.NEGATIVE_INFINITY;
        assertEquals(Math.exp(-2), share(drawsOf(0, wall, new double[] {1, 1}), 2), 0.008);
    }
}

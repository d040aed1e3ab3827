package dev.lifefit.core.family;

import dev.lifefit.core.distribution.Distribution;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** One member of a family, with its cdf at age 3 as computed elsewhere: a line of {@code family/examples.txt}. */
record Example(Family family, List<Double> list, double cdfAtThree) {
    static List<Example> all() {
        try (InputStream in = Example.class.getResourceAsStream("/family/examples.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> parse(line.split(" \\| ", -1)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Example parse(String[] cells) {
        List<Double> values =
                Arrays.stream(cells[1].split(" ", -1)).map(Double::valueOf).toList();
        return new Example(Family.of(cells[0]), values, Double.parseDouble(cells[2]));
    }

    /** Values in range for any family, no two alike and none at which a generator does nothing. */
    static double[] arbitraryValues(Family family) {
        double[] values = new double[family.parameters().size()];
        Arrays.setAll(values, i -> family.parameters().get(i).link().toValue(0.3 + 0.1 * i));
        return values;
    }

    double[] values() {
        return list.stream().mapToDouble(Double::doubleValue).toArray();
    }

    Distribution distribution() {
        return family.distribution(values());
    }

    @Override
    public String toString() {
        return family.name();
    }
}

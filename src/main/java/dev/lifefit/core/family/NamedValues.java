package dev.lifefit.core.family;

import dev.lifefit.core.InvalidInputException;
import dev.lifefit.core.Suggestions;
import dev.lifefit.core.distribution.Distribution;
import dev.lifefit.core.distribution.ModifiedGeneralizedGamma;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A family's values as users give them: by name. */
final class NamedValues {
    private NamedValues() {}

    static Distribution distribution(Family family, Map<String, Double> named) {
        double[] v = read(family, named);
        return takesB(family)
                ? ModifiedGeneralizedGamma.of(v[0], v[1], v[2], v[3], v[4], v[5])
                : family.distribution(v);
    }

    static double[] ordered(Family family, Map<String, Double> named) {
        double[] values = read(family, named);
        if (takesB(family)) {
            values = absorbB(values);
        }
        // Refuses what only the values together rule out.
        family.distribution(values);
        return values;
    }

    static String names(Family family) {
        return String.join(", ", parameterNames(family));
    }

    /** Mead et al. give {@code mgg} a sixth parameter, which trades against {@code k} and {@code theta}. */
    private static boolean takesB(Family family) {
        return family.name().equals("mgg");
    }

    private static double[] absorbB(double[] v) {
        double b = v[5];
        if (b == 0) {
            throw new InvalidInputException("mgg with b = 0 is gb2 with h = lambda - alpha; use that family here");
        }
        return new double[] {v[0], v[1] * b, v[2], v[3] * Math.pow(b, -1 / v[4]), v[4]};
    }

    private static double[] read(Family family, Map<String, Double> named) {
        List<String> names = new ArrayList<>(parameterNames(family));
        List<String> missing = new ArrayList<>(names);
        int size = names.size();
        if (takesB(family)) {
            names.add("b");
        }
        Double[] given = new Double[names.size()];
        named.forEach((typed, value) -> {
            int index = indexOf(family, names, typed);
            if (given[index] != null) {
                throw new InvalidInputException(family + ": " + names.get(index) + " is given twice; give it once");
            }
            given[index] = value;
            missing.remove(names.get(index));
        });
        if (!missing.isEmpty()) {
            throw new InvalidInputException(family + " needs a value for " + String.join(", ", missing)
                    + "; give each of " + names(family) + " as name=value");
        }
        double[] values = new double[given.length];
        for (int i = 0; i < size; i++) {
            values[i] = given[i];
            family.check(i, values[i]);
        }
        if (takesB(family)) {
            values[size] = checkedB(given[size] == null ? 1 : given[size]);
        }
        return values;
    }

    private static double checkedB(double b) {
        if (!Domain.NOT_NEGATIVE.contains(b)) {
            throw new InvalidInputException("mgg: b is " + b + "; give " + Domain.NOT_NEGATIVE.description());
        }
        return b;
    }

    private static int indexOf(Family family, List<String> names, String typed) {
        String name = typed.strip().toLowerCase(Locale.ROOT);
        int index = names.indexOf(name);
        if (index < 0) {
            String guess = Suggestions.nearest(name, names)
                    .map(nearest -> " (did you mean " + nearest + "?)")
                    .orElse("");
            throw new InvalidInputException(
                    family + " has no parameter '" + typed + "'" + guess + "; it has " + names(family));
        }
        return index;
    }

    private static List<String> parameterNames(Family family) {
        return family.parameters().stream().map(Parameter::name).toList();
    }
}

package dev.lifefit.core.family;

import dev.lifefit.core.InvalidInputException;
import dev.lifefit.core.distribution.Distribution;
import dev.lifefit.core.math.Link;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;

/** A named set of distributions: its parameters, how to build a member, and the families nested in it. */
public final class Family implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final List<Parameter> parameters;
    private final Function<double[], Distribution> factory;

    Family(String name, List<Parameter> parameters, Function<double[], Distribution> factory) {
        this.name = name;
        this.parameters = parameters;
        this.factory = factory;
    }

    /** A catalogue name or a composition such as {@code kumaraswamy(weibull)}, in any letter case. */
    public static Family of(String expression) {
        throw new InvalidInputException("unknown family '" + expression + "'");
    }

    /** Names, compositions and the sets {@code standard}, {@code flexible} and {@code all}, without repeats. */
    public static List<Family> list(List<String> expressions) {
        return expressions.stream().map(Family::of).toList();
    }

    /** The canonical expression: {@code Family.of(name())} equals this family. */
    public String name() {
        return name;
    }

    /** In a composition the generator's parameters come first, then those of each family that it is applied to. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** The member with these values, in the order of {@link #parameters}; values out of range are invalid input. */
    public Distribution distribution(double... values) {
        return factory.apply(values);
    }

    /** The families directly nested in this one, and those in the catalogue that it tends to. */
    public List<Nesting> nested() {
        return List.of();
    }

    public List<Limit> limits() {
        return List.of();
    }

    /** The outermost generator of a composition, such as {@code mixture}; empty for any other family. */
    public String generator() {
        return "";
    }

    /** The families that {@link #generator} is applied to. */
    public List<Family> components() {
        return List.of();
    }

    /** Whether the family can be restated for any time unit by {@link #rescale}; {@code chi-square} cannot. */
    public boolean hasScale() {
        return parameters.stream().anyMatch(Parameter::hasTimeUnit);
    }

    /** The values at which every lifetime is {@code exp(logFactor)} times as long. */
    public double[] rescale(double[] values, double logFactor) {
        double[] rescaled = values.clone();
        for (int i = 0; i < parameters.size(); i++) {
            Parameter parameter = parameters.get(i);
            double shift = parameter.timePowerAt(values, i) * logFactor;
            if (parameter.role() == Parameter.Role.LOCATION) {
                rescaled[i] += shift;
            } else if (parameter.hasTimeUnit()) {
                rescaled[i] = parameter.link() == Link.LOG
                        ? Math.exp(Math.log(values[i]) + shift)
                        : values[i] * Math.exp(shift);
            }
        }
        return rescaled;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Family family && name.equals(family.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}

package dev.lifefit.core.sample;

import java.io.Serializable;
import java.util.Locale;

/** A covariate as the user names it: {@code voltage}, {@code log(voltage)} or {@code arrhenius(celsius)}. */
public record CovariateTerm(String column, Transform transform) implements Serializable {
    private static final double KELVIN_PER_ELECTRON_VOLT = 11604.518;
    private static final double ZERO_CELSIUS = 273.15;

    /** What is done to a numeric column before it enters the linear term. */
    public enum Transform {
        NONE,
        LOG,
        /** 1 / (k T) for a temperature in degrees Celsius, so that the coefficient is an activation energy in eV. */
        ARRHENIUS;

        String prefix() {
            return name().toLowerCase(Locale.ROOT) + "(";
        }
    }

    /** Anything that is not a known transform is a column name, since names may hold parentheses. */
    public static CovariateTerm parse(String text) {
        String term = text.strip();
        for (Transform transform : new Transform[] {Transform.LOG, Transform.ARRHENIUS}) {
            String prefix = transform.prefix();
            if (term.regionMatches(true, 0, prefix, 0, prefix.length()) && term.endsWith(")")) {
                return new CovariateTerm(
                        term.substring(prefix.length(), term.length() - 1).strip(), transform);
            }
        }
        return new CovariateTerm(term, Transform.NONE);
    }

    /** The transformed value; not finite where the transform does not apply. */
    public double apply(double value) {
        return switch (transform) {
            case NONE -> value;
            case LOG -> Math.log(value);
            case ARRHENIUS -> value > -ZERO_CELSIUS ? KELVIN_PER_ELECTRON_VOLT / (value + ZERO_CELSIUS) : Double.NaN;
        };
    }

    /** The column's value that {@link #apply} takes to {@code transformed}. */
    public double invert(double transformed) {
        return switch (transform) {
            case NONE -> transformed;
            case LOG -> Math.exp(transformed);
            case ARRHENIUS -> KELVIN_PER_ELECTRON_VOLT / transformed - ZERO_CELSIUS;
        };
    }

    public String name() {
        return transform == Transform.NONE ? column : transform.prefix() + column + ")";
    }
}

package dev.lifefit.core.profile;

import dev.lifefit.core.family.Parameter;
import dev.lifefit.core.fit.Model;
import dev.lifefit.core.fit.Term;

/**
 * The values that a term can take, and the part of them that is searched.
 *
 * @param lower the end of the range, which an open interval reports
 */
public record TermRange(double lower, double upper, double searchLower, double searchUpper) {
    public static TermRange of(Model model, Term term) {
        double lower = term.link().toValue(Double.NEGATIVE_INFINITY);
        double upper = term.link().toValue(Double.POSITIVE_INFINITY);
        if (term.index() < 0 || term.index() >= model.familySize()) {
            return new TermRange(lower, upper, lower, upper);
        }
        Parameter parameter = model.family().parameters().get(term.index());
        return new TermRange(
                isClosedBelow(parameter) ? parameter.searchLower() : lower,
                upper,
                parameter.searchLower(),
                parameter.searchUpper());
    }

    /** Whether the search's lower end is the family's own, and no mere stand-in for a limit. */
    static boolean isClosedBelow(Parameter parameter) {
        return !parameter.hasTimeUnit()
                && (parameter.role() == Parameter.Role.TAIL_INDEX || parameter.searchLower() == 0);
    }

    /** The limit that a value at the edge of the search stands for; any other value as it is. */
    public double opened(double value) {
        return value <= searchLower ? lower : value >= searchUpper ? upper : value;
    }

    public double clamp(double value) {
        return Math.max(lower, Math.min(upper, value));
    }
}

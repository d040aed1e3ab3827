package dev.lifefit.core.fit;

import dev.lifefit.core.Supported;
import java.util.Locale;

/** How a fit ended. */
@Supported
public enum Status {
    /** The highest maximum found lies inside the range, with a zero gradient and positive definite information. */
    OK,
    /** The likelihood rises toward an edge of the range; the values are those at the edge. */
    BOUNDARY,
    /** The data do not determine the parameters. */
    NO_ESTIMATE,
    /** The iteration limit was reached, or the chains disagree. */
    NOT_CONVERGED;

    /** The name in result tables. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether such a fit is an answer, and so takes part in a ranking. */
    public boolean isAnswer() {
        return this == OK || this == BOUNDARY;
    }
}

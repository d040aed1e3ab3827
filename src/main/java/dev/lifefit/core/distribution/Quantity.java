package dev.lifefit.core.distribution;

import dev.lifefit.core.Supported;
import dev.lifefit.core.math.Link;
import java.io.Serializable;

/** A named function of a distribution, such as {@code b10} or {@code survival(1000)}. */
@Supported("parse, name, of")
public interface Quantity extends Serializable {
    /**
     * Reads one quantity of the vocabulary that {@link QuantityKind} lists.
     *
     * @throws dev.lifefit.core.InvalidInputException naming the fault, for any other text
     */
    static Quantity parse(String text) {
        return QuantityParser.parse(text);
    }

    /** The term's name in result tables: as typed, in lower case and without spaces. */
    String name();

    /** The scale on which this quantity is unbounded. */
    Link link();

    /** Infinite for a moment that does not exist, and NaN where the quantity is undefined. */
    double of(Distribution distribution);
}

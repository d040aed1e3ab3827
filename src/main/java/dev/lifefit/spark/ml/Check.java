package dev.lifefit.spark.ml;

import dev.lifefit.core.InvalidInputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import scala.runtime.AbstractFunction1;

/** A param's validator that refuses a value with the message that the command line would give. */
final class Check<T> extends AbstractFunction1<T, Object> implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Throws {@link InvalidInputException} for a bad value. */
    interface Reader<T> extends Serializable {
        void read(T value);
    }

    private final Reader<T> reader;

    Check(Reader<T> reader) {
        this.reader = reader;
    }

    static Check<String[]> each(Reader<String> reader) {
        return new Check<>(values -> Arrays.stream(values).forEach(reader::read));
    }

    /** The choice with this name, in any letter case. */
    @SafeVarargs
    static <E extends Enum<E>> E choice(String param, String name, E... choices) {
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(name.strip())) {
                return choice;
            }
        }
        throw new InvalidInputException(param + " is '" + name + "'; give one of "
                + Stream.of(choices)
                        .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                        .toList());
    }

    @Override
    public Object apply(T value) {
        reader.read(value);
        return true;
    }
}

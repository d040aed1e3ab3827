package dev.lifefit.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SuggestionsTest {
    private static final List<String> KNOWN = List.of("weibull", "gamma", "gg", "lognormal", "loglogistic", "a");

    @Test
    void findsSlipsAndAbbreviations() {
        assertEquals(Optional.of("weibull"), Suggestions.nearest("Wiebul", KNOWN));
        assertEquals(Optional.of("gamma"), Suggestions.nearest("gama", KNOWN));
        assertEquals(Optional.of("lognormal"), Suggestions.nearest("logn", KNOWN));
    }

    @Test
    void offersNothingForAnUnrelatedName() {
        for (String typed : List.of("poisson", "z", "")) {
            assertEquals(Optional.empty(), Suggestions.nearest(typed, KNOWN));
        }
    }
}

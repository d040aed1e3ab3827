package dev.lifefit.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class ListsTest {
    @Test
    void splitsOnlyOutsideParentheses() {
        assertEquals(List.of("a", "mixture(b,c(d,e))", "f g"), Lists.split(" a, mixture(b,c(d,e)) ,f g"));
        assertEquals(List.of(), Lists.split("  "));
    }

    @Test
    void refusesEmptyItemsAndUnpairedParentheses() {
        for (String text : List.of("a,,b", "a,", "a(b", "a)b(")) {
            assertTrue(assertThrows(InvalidInputException.class, () -> Lists.split(text))
                    .getMessage()
                    .contains(text));
        }
    }
}

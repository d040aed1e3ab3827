package dev.lifefit.core.family;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** Walks the graph of nestings. */
final class Graphs {
    private Graphs() {}

    /** The family and all that it contains; fails on a cycle. */
    static Set<Family> below(Family family) {
        Set<Family> seen = new LinkedHashSet<>();
        visit(family, seen, new HashSet<>());
        return seen;
    }

    private static void visit(Family family, Set<Family> seen, Set<Family> path) {
        assertTrue(path.add(family), () -> family + " contains itself");
        if (seen.add(family)) {
            family.nested().forEach(nesting -> visit(nesting.inner(), seen, path));
        }
        path.remove(family);
    }
}

package dev.lifefit.core.family;

import dev.lifefit.core.family.Entry.Restatement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Every family, generator and set that has a name. */
public final class Catalogue {
    /** A generator as users see it: {@code usage} is such as {@code beta(G)}. */
    public record GeneratorSummary(String name, String usage, List<Parameter> parameters, String formula) {}

    /** A catalogue family that equals a composition. */
    record Named(Family family, Restatement toComposition, boolean keepsParameters) {}

    private static final Map<String, Family> BY_NAME = new LinkedHashMap<>();
    private static final Map<String, Named> BY_SPELLING = new HashMap<>();
    private static final List<Family> BASELINES = register(Baselines.entries());
    private static final List<Family> NAMED =
            register(GammaFamilies.entries(), ParetoFamilies.entries(), GeneratedFamilies.entries());
    private static final List<Family> SPECIAL_CASES = register(SpecialCases.entries());

    private Catalogue() {}

    @SafeVarargs
    private static List<Family> register(List<Entry>... groups) {
        List<Family> families = new ArrayList<>();
        for (List<Entry> group : groups) {
            for (Entry entry : group) {
                Family family = new Family(entry);
                families.add(family);
                BY_NAME.put(entry.name(), family);
                Entry.Spelling spelling = entry.spelling();
                if (spelling != null) {
                    BY_SPELLING.put(
                            spelling.expression(),
                            new Named(family, spelling.toComposition(), spelling.keepsParameters()));
                }
            }
        }
        return List.copyOf(families);
    }

    public static List<Family> all() {
        return List.copyOf(BY_NAME.values());
    }

    /** The families that are defined on their own. */
    public static List<Family> baselines() {
        return BASELINES;
    }

    /** The families, most of them compositions, that have a name in the literature. */
    public static List<Family> named() {
        return NAMED;
    }

    /** The families that hold or tie the parameters of another. */
    public static List<Family> specialCases() {
        return SPECIAL_CASES;
    }

    public static List<GeneratorSummary> generators() {
        List<GeneratorSummary> summaries = new ArrayList<>();
        for (Generator generator : Generators.ALL) {
            summaries.add(new GeneratorSummary(
                    generator.name(), generator.name() + "(G)", generator.parameters(), generator.formula()));
        }
        summaries.add(new GeneratorSummary(
                MixtureOfTwo.NAME, MixtureOfTwo.NAME + "(G,H)", List.of(Parameter.share("p")), MixtureOfTwo.FORMULA));
        return List.copyOf(summaries);
    }

    /** The sets {@code standard}, {@code flexible} and {@code all}, by name. */
    public static Map<String, List<Family>> sets() {
        Map<String, List<Family>> sets = new LinkedHashMap<>();
        sets.put("standard", pick("exponential", "weibull", "gamma", "lognormal", "loglogistic"));
        sets.put("flexible", pick("gengamma", "gg", "ggp", "gpm", "gef", "mgg", "gb2"));
        sets.put("all", all());
        return Collections.unmodifiableMap(sets);
    }

    private static List<Family> pick(String... names) {
        return List.of(names).stream().map(name -> find(name).orElseThrow()).toList();
    }

    static Optional<Family> find(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    static Optional<Named> spelled(String expression) {
        return Optional.ofNullable(BY_SPELLING.get(expression));
    }
}

package dev.lifefit.core.family;

import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass(name = "{0}")
@MethodSource("dev.lifefit.core.family.Example#all")
class EveryFamilyTest extends FamilyContract {
    private final Example example;

    EveryFamilyTest(Example example) {
        this.example = example;
    }

    @Override
    Example example() {
        return example;
    }
}

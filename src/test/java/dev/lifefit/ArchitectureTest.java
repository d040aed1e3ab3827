package dev.lifefit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the top. A package may use those of its own layer and of the layers below. */
    private static final List<String> LAYERS = List.of(
            "cli",
            "report",
            "spark.ml",
            "spark.job",
            "spark.input spark.output",
            "core.study",
            "core.bootstrap core.bayes core.forecast",
            "core.profile",
            "core.search core.gof",
            "core.fit",
            "core.kernel core.family",
            "core.distribution",
            "core.sample",
            "core.optimize",
            "core.math",
            "core");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(
                    location -> !location.contains("/test/") && new ImportOption.DoNotIncludeTests().includes(location))
            .importPackages("dev.lifefit");

    private static String[] packages(List<String> layers) {
        return layers.stream()
                .flatMap(layer -> Stream.of(layer.split(" ")))
                .map(name -> "dev.lifefit." + name + (name.equals("core") ? "" : ".."))
                .toArray(String[]::new);
    }

    @Test
    void everyClassIsInALayer() {
        classes().should().resideInAnyPackage(packages(LAYERS)).check(PRODUCT);
    }

    @Test
    void importsPointDown() {
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(layer, LAYERS.size())))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
                    .check(PRODUCT);
        }
    }

    @Test
    void coreNeedsOnlyItsNumericLibraries() {
        classes()
                .that()
                .resideInAPackage("dev.lifefit.core..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.lifefit.core..",
                        "java..",
                        "org.hipparchus..",
                        "org.apache.commons.numbers..",
                        "org.apache.commons.rng..",
                        "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void coreTouchesNoFiles() {
        noClasses()
                .that()
                .resideInAPackage("dev.lifefit.core..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(nio\\.file\\..*|net\\..*|io\\.(File|RandomAccessFile).*)")
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandLineParsesOptions() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.lifefit.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(PRODUCT);
    }

    /** They differ between Scala 2.12 and 2.13, and the one jar has to link against both. */
    @Test
    void noScalaCollectionsAreUsed() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("scala.collection..", "scala.jdk..", "org.apache.spark.sql.classic..")
                .check(PRODUCT);
    }
}

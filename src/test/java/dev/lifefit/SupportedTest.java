package dev.lifefit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.lifefit.core.Supported;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The promised surface: what docs/java-api.md lists is what the code marks, and it leans on nothing internal. */
class SupportedTest {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `((?:core|spark)\\.[\\w.]+)` \\| (.*) \\|$");
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(Supported.class.getProtectionDomain().getCodeSource().getLocation());

    private static List<JavaClass> marked() {
        return PRODUCT.stream()
                .filter(type -> type.isAnnotatedWith(Supported.class))
                .toList();
    }

    private static String members(JavaClass type) {
        return type.reflect().getAnnotation(Supported.class).value();
    }

    @Test
    void thePageListsWhatIsMarked() throws IOException {
        Map<String, String> listed = new TreeMap<>();
        ROW.matcher(Files.readString(Path.of("docs/java-api.md")))
                .results()
                .forEach(row ->
                        listed.put("dev.lifefit." + row.group(1), row.group(2).replace("`", "")));
        Map<String, String> marks = new TreeMap<>();
        marked().forEach(type ->
                marks.put(type.getName().replace('$', '.'), members(type).isEmpty() ? "all" : members(type)));
        assertEquals(marks, listed);
        assertTrue(marks.containsKey("dev.lifefit.core.fit.Fit"));
    }

    @Test
    void everySupportedMemberExistsAndNeedsNoInternalType() {
        for (JavaClass type : marked()) {
            List<JavaMember> visible = type.getMembers().stream()
                    .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                    .toList();
            if (members(type).isEmpty()) {
                visible.forEach(member -> assertTrue(isSelfContained(member), member.getFullName()));
                continue;
            }
            for (String name : members(type).split(", ", -1)) {
                assertTrue(
                        visible.stream()
                                .anyMatch(member -> member.getName().equals(name.equals("new") ? "<init>" : name)
                                        && isSelfContained(member)),
                        type.getName() + "." + name);
            }
        }
    }

    @Test
    void theSparkApiHasNoOtherPublicType() {
        PRODUCT.stream()
                .filter(type -> type.getPackageName().equals("dev.lifefit.spark.ml"))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .forEach(type -> assertTrue(type.isAnnotatedWith(Supported.class), type.getName()));
    }

    private static boolean isSelfContained(JavaMember member) {
        return member.getAllInvolvedRawTypes().stream()
                .map(JavaClass::getBaseComponentType)
                .allMatch(type -> !type.getName().startsWith("dev.lifefit.") || type.isAnnotatedWith(Supported.class));
    }
}

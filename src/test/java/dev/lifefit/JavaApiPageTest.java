package dev.lifefit;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.lifefit.core.Supported;
import dev.lifefit.spark.SparkTestBase;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the examples as they stand in docs/java-api.md, one after the other. */
class JavaApiPageTest extends SparkTestBase {
    @TempDir
    Path folder;

    private static List<String> lines(String page, String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(page)
                .results()
                .flatMap(block -> block.group(1).lines())
                .toList();
    }

    private static String program(List<String> lines) {
        return lines.stream().filter(line -> line.startsWith("import ")).collect(Collectors.joining("\n"))
                + "\npublic class Examples { public static void run(org.apache.spark.sql.SparkSession spark,"
                + " String folder, java.io.PrintStream out) throws Exception {\n"
                + lines.stream()
                        .filter(line -> !line.startsWith("import "))
                        .map(line -> line.replace("System.out.printf(", "out.printf(java.util.Locale.ROOT, "))
                        .map(line -> line.replace("System.out.", "out."))
                        .collect(Collectors.joining("\n"))
                + "\n}}";
    }

    @Test
    void theExamplesPrintWhatThePageShowsAndUseOnlyWhatIsSupported() throws Exception {
        String page = Files.readString(Path.of("docs/java-api.md"));
        Path source = Files.writeString(folder.resolve("Examples.java"), program(lines(page, "java")));
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, printed, printed, "-proc:none", source.toString());
        Assertions.assertEquals(0, status, printed.toString(StandardCharsets.UTF_8));
        printed.reset();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Examples")
                    .getMethod("run", SparkSession.class, String.class, PrintStream.class)
                    .invoke(null, spark(), folder.toString(), new PrintStream(printed, true, StandardCharsets.UTF_8));
        }
        Assertions.assertEquals(
                lines(page, "text"),
                printed.toString(StandardCharsets.UTF_8).lines().toList());
        new ClassFileImporter()
                .importPath(folder)
                .get("Examples")
                .getAccessesFromSelf()
                .forEach(JavaApiPageTest::assertSupported);
    }

    private static void assertSupported(JavaAccess<?> access) {
        if (access.getTargetOwner().getName().startsWith("dev.lifefit.")) {
            Supported mark = access.getTargetOwner().reflect().getAnnotation(Supported.class);
            String name = access.getName().replace("<init>", "new");
            Assertions.assertTrue(
                    mark != null
                            && (mark.value().isEmpty()
                                    || List.of(mark.value().split(", ")).contains(name)),
                    access.getDescription());
        }
    }
}

package dev.lifefit.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills each {@code {{name}}} in {@code page.html} with the data, the chart library, or the resource of that name. */
final class Page {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
    private static final Pattern SLOT = Pattern.compile("\\{\\{([a-z.-]+)}}");

    private Page() {}

    static String of(Object data) {
        // One pass, so that nothing in the data is ever taken for a slot.
        Matcher slots = SLOT.matcher(resource("page.html"));
        StringBuilder page = new StringBuilder();
        while (slots.find()) {
            slots.appendReplacement(page, "");
            page.append(
                    switch (slots.group(1)) {
                        case "data" -> PageData.of(data);
                        case "echarts" -> resource(ECHARTS);
                        default -> resource(slots.group(1));
                    });
        }
        return slots.appendTail(page).toString();
    }

    private static String resource(String name) {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("the build lacks the resource " + name);
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

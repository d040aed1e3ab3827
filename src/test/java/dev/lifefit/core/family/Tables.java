package dev.lifefit.core.family;

import dev.lifefit.core.sample.Sample;
import dev.lifefit.core.sample.SampleBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the reference tables and the published data sets, none of which quotes a cell. */
public final class Tables {
    private Tables() {}

    public static List<Map<String, String>> rows(String reference) {
        return read(Path.of("src/test/resources/reference", reference + ".csv"));
    }

    public static Sample data(String name) {
        SampleBuilder builder = Sample.builder();
        for (Map<String, String> row : read(Path.of("data", name + ".csv"))) {
            double time = Double.parseDouble(row.get("time"));
            builder.add(time, "0".equals(row.get("event")) ? Double.POSITIVE_INFINITY : time, 0, 1);
        }
        return builder.build();
    }

    /** Reads such as {@code shape=2;scale=3}. */
    public static Map<String, Double> values(String pairs) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String pair : pairs.isEmpty() ? new String[0] : pairs.split(";", -1)) {
            int equals = pair.indexOf('=');
            values.put(pair.substring(0, equals), Double.valueOf(pair.substring(equals + 1)));
        }
        return values;
    }

    private static List<Map<String, String>> read(Path path) {
        try {
            List<String> lines = Files.readAllLines(path);
            String[] header = lines.get(0).split(",", -1);
            List<Map<String, String>> rows = new ArrayList<>();
            for (String line : lines.subList(1, lines.size())) {
                String[] cells = line.split(",", -1);
                Map<String, String> row = new LinkedHashMap<>();
                for (int c = 0; c < header.length; c++) {
                    row.put(header[c], cells[c]);
                }
                rows.add(row);
            }
            return rows;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

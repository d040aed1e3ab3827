package dev.lifefit.spark.input;

import dev.lifefit.core.InvalidInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The kinds of file. A file's content tells its kind; its name often does not. */
enum Format {
    DELIMITED,
    JSON_LINES,
    WORKBOOK,
    PARQUET;

    static final int MAGIC_BYTES = 4;

    static @Nullable Format given(InputSpec spec) {
        return switch (Cells.lowerCase(spec.format())) {
            case "" -> null;
            case "csv", "tsv" -> DELIMITED;
            case "jsonl", "json", "ndjson" -> JSON_LINES;
            case "xlsx" -> WORKBOOK;
            case "parquet" -> PARQUET;
            default -> throw Settings.refusal("--input-format", "csv, tsv, jsonl, xlsx or parquet", spec.format());
        };
    }

    /** The format as given or as the first bytes mark it; null for text of a kind yet to be seen. */
    static @Nullable Format marked(StoredFile file, byte[] firstBytes, InputSpec spec) {
        Format given = given(spec);
        String magic = new String(firstBytes, StandardCharsets.ISO_8859_1);
        if (given != null) {
            return given;
        } else if (magic.equals("ÐÏ\021à")) {
            throw new InvalidInputException(Cells.printable(file.name())
                    + " is an old .xls workbook, or has a password; save it as xlsx or CSV, without one");
        }
        return magic.equals("PAR1") ? PARQUET : magic.equals("PK\3\4") ? WORKBOOK : null;
    }

    static boolean isParquet(Configuration hadoop, Listing listing, InputSpec spec) {
        StoredFile first = listing.files().get(0);
        try {
            return marked(first, first.firstBytes(hadoop, MAGIC_BYTES), spec) == PARQUET;
        } catch (IOException e) {
            throw DataFile.refusal(first, e);
        }
    }
}

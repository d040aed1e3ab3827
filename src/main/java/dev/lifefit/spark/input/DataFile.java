package dev.lifefit.spark.input;

import dev.lifefit.core.InvalidInputException;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** A file whose head has been looked at, so that any part of it can be read. */
interface DataFile extends Serializable {
    StoredFile stored();

    Style style();

    /** Without those that its folders give. */
    List<String> columns();

    List<String> guesses();

    /** Roughly how large it would be as plain text. */
    long weight();

    /** The first offset at which a part may begin; {@code Long.MAX_VALUE} if the file must be read from its start. */
    long firstSplit();

    /** Over the rows that begin after {@code start}, or with the file if that is 0, and no later than {@code end}. */
    Cursor open(Configuration hadoop, int part, long start, long end, List<String> columns) throws IOException;

    /** Empty if the file holds nothing at all. */
    static Optional<DataFile> inspect(Configuration hadoop, StoredFile file, InputSpec spec, int jsonLines) {
        try {
            byte[] first = file.firstBytes(hadoop, Format.MAGIC_BYTES);
            Format format = Format.marked(file, first, spec);
            if (format == Format.PARQUET) {
                throw new Unreadable(
                        0, "this is Parquet, and other files of the input are not; read one kind at a time");
            } else if (format == Format.WORKBOOK) {
                return Optional.of(WorkbookFile.inspect(hadoop, file, spec));
            }
            TextFile text = TextFile.inspect(hadoop, file, file.isCompressed(first), spec);
            String opening = text.opening(hadoop);
            if (opening.isEmpty()) {
                return Optional.empty();
            }
            return Optional.of(
                    format == Format.JSON_LINES || (format == null && JsonFile.opens(opening))
                            ? JsonFile.inspect(hadoop, text, jsonLines)
                            : DelimitedFile.inspect(hadoop, text, spec));
        } catch (IOException e) {
            throw refusal(file, e);
        }
    }

    static InvalidInputException refusal(StoredFile file, IOException e) {
        String where =
                e instanceof Unreadable fault ? (fault.line() > 0 ? " line " + fault.line() : "") : " cannot be read";
        return new InvalidInputException(Cells.printable(file.name() + where + ": " + e.getMessage()), e);
    }
}

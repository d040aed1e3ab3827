package dev.lifefit.spark.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Checks the rows of one task's parts in turn, and keeps the task's report. */
final class Walk implements AutoCloseable {
    final Report report = new Report();

    private final Iterator<Cursor.Opener> parts;
    private final Layout layout;
    private final Reading reading;
    private @Nullable Step current;

    /** The row that the walk stands on. One step serves all the rows of a part. */
    static final class Step {
        final Cursor cursor;
        final RowReader row;
        boolean good;

        private Step(Cursor cursor, RowReader row) {
            this.cursor = cursor;
            this.row = row;
        }
    }

    Walk(Iterator<Cursor.Opener> parts, Layout layout, Reading reading) {
        this.parts = parts;
        this.layout = layout;
        this.reading = reading;
    }

    /** The next row, or null at the end. */
    @Nullable
    Step next() {
        try {
            while (current == null || !advance(current.cursor)) {
                close();
                if (!parts.hasNext()) {
                    return null;
                }
                Cursor cursor = parts.next().open();
                current = new Step(cursor, new RowReader(cursor, layout, reading, report.evidence));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        report.rows++;
        current.good = current.row.read();
        if (!current.good && report.badRowCount++ < Report.KEPT_BAD_ROWS) {
            report.badRows.add(current.row.badRow());
        }
        return current;
    }

    private boolean advance(Cursor cursor) throws IOException {
        try {
            return cursor.next();
        } catch (Unreadable e) {
            report.breaks.add(new BadRow(new Place(cursor.part, cursor.file, e.line()), null, "", "" + e.getMessage()));
            return false;
        }
    }

    @Override
    public void close() {
        if (current != null) {
            try (Cursor cursor = current.cursor) {
                current = null;
                report.ends.put(cursor.part, cursor.end());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}

package dev.lifefit.spark.input;

/** Reads one column's dates, and notes what they show about the order of day and month. */
final class DateColumn {
    final int cell;

    private final Cursor cursor;
    private final DateParser parser;
    private final Evidence.Witness[] witnesses;
    private final boolean monthFirst;

    DateColumn(int cell, Cursor cursor, Layout layout, Reading reading, Evidence evidence) {
        this.cell = cell;
        this.cursor = cursor;
        this.parser = new DateParser(layout.spec().dateFormat());
        this.witnesses = evidence.of(new Evidence.Column(cell, cursor.style));
        this.monthFirst = reading.monthFirst().contains(cursor.style);
    }

    /** The current row's date in milliseconds since 1970, or NaN. */
    double read() {
        double date = parser.parse(cursor.cells[cell], monthFirst);
        if (!Double.isNaN(date)) {
            note(parser.sign());
        }
        return date;
    }

    void note(Sign sign) {
        witnesses[sign.ordinal()].see(cursor, cell);
    }

    boolean isMissing() {
        return Cells.isMissingValue(cursor.cells[cell]);
    }
}

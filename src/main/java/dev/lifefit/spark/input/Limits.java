package dev.lifefit.spark.input;

/** Sizes past which input is refused, before it can exhaust memory. */
final class Limits {
    /** Of a line, or of a row whose quoted cells span lines. */
    static final int LINE_BYTES = 4 << 20;

    static final long WORKBOOK_UNPACKED_BYTES = 1L << 30;
    /** Of the workbook's file and of its table of strings, which are held in memory whole. */
    static final int WORKBOOK_HELD_BYTES = 128 << 20;

    /** Of text covariates, within one group. */
    static final int LEVELS = 500;

    private static final int HEAP_BYTES_PER_ROW = 160;
    private static final int HEAP_BYTES_PER_COVARIATE = 24;
    private static final int ARRAY_LENGTH = 1 << 29;

    private Limits() {}

    /** The distinct rows that one group may have, since its sample is built and fitted in one JVM. */
    static int groupRows(long heapBytes, Layout layout) {
        long perRow = HEAP_BYTES_PER_ROW
                + (long) HEAP_BYTES_PER_COVARIATE * layout.covariates().size();
        return (int) Math.min(heapBytes / perRow, ARRAY_LENGTH / new RowFormat(layout).width());
    }
}

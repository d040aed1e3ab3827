package dev.lifefit.core.bootstrap;

import dev.lifefit.core.InvalidInputException;
import dev.lifefit.core.fit.Status;
import java.io.Serializable;
import java.util.Arrays;

/** The outcomes of a run of consecutive replicates, packed in arrays: a status and a few numbers for each. */
public final class Replicates implements Serializable {
    /** The most replicates of one fit or one cell of a study. */
    public static final int MOST = 10_000_000;
    /** The most numbers kept for one fit or cell, since one task holds them all to take order statistics. */
    public static final long MOST_NUMBERS = 50_000_000;

    private static final long serialVersionUID = 1L;
    private static final Status[] STATUSES = Status.values();

    private final int first;
    private final byte[] statuses;
    private final double[][] columns;
    private int faultyReplicate = Integer.MAX_VALUE;
    private String fault = "";

    /** Room for the replicates {@code from} up to but not including {@code to}, none of them with an estimate yet. */
    public Replicates(int from, int to, int columnCount) {
        this.first = from;
        this.statuses = new byte[to - from];
        Arrays.fill(statuses, code(Status.NO_ESTIMATE));
        this.columns = new double[columnCount][to - from];
        for (double[] column : columns) {
            Arrays.fill(column, Double.NaN);
        }
    }

    /** Refuses a number of replicates that is not positive, or too large to summarise with so many numbers each. */
    public static void checkCount(String option, long replicates, int columnCount) {
        long most = Math.min(MOST, MOST_NUMBERS / columnCount);
        if (replicates < 1 || replicates > most) {
            throw new InvalidInputException(option + " is " + replicates + "; give a number from 1 to " + most
                    + (replicates > most && most < MOST ? ", or ask for fewer quantities" : ""));
        }
    }

    /** The index of the first replicate held. */
    public int from() {
        return first;
    }

    /** The index after the last replicate held. */
    public int to() {
        return first + statuses.length;
    }

    public int count() {
        return statuses.length;
    }

    public int columnCount() {
        return columns.length;
    }

    public Status status(int replicate) {
        return STATUSES[statuses[replicate - first]];
    }

    public void setStatus(int replicate, Status status) {
        statuses[replicate - first] = code(status);
    }

    @SuppressWarnings("EnumOrdinal") // Only ever read back by the same build.
    private static byte code(Status status) {
        return (byte) status.ordinal();
    }

    /** NaN where the replicate has no such number. */
    public double value(int replicate, int column) {
        return columns[column][replicate - first];
    }

    public void setValue(int replicate, int column, double value) {
        columns[column][replicate - first] = value;
    }

    /** Copies in a block that lies within this run. */
    public void include(Replicates block) {
        System.arraycopy(block.statuses, 0, statuses, block.first - first, block.count());
        for (int c = 0; c < columns.length; c++) {
            System.arraycopy(block.columns[c], 0, columns[c], block.first - first, block.count());
        }
        noteFault(block.faultyReplicate, block.fault);
    }

    /** Records that a replicate met an error which nothing foresaw. That of the earliest replicate is kept. */
    public void noteFault(int replicate, String message) {
        if (replicate < faultyReplicate) {
            faultyReplicate = replicate;
            fault = message;
        }
    }

    /** Empty if there was none. */
    public String fault() {
        return fault;
    }

    /** How many replicates ended with this status. */
    public int count(Status status) {
        int count = 0;
        for (byte code : statuses) {
            count += STATUSES[code] == status ? 1 : 0;
        }
        return count;
    }

    /** A column's numbers, less the NaNs. */
    public OrderedValues ordered(int column) {
        return new OrderedValues(columns[column]);
    }
}

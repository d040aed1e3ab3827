package dev.lifefit.core.fit;

import dev.lifefit.core.sample.Ages;
import dev.lifefit.core.sample.Sample;
import java.util.List;

/**
 * Where a sample's times and covariates lie. Methods that take a model's values give times as they would be at the
 * covariate values for which results are stated.
 */
public final class DataRange {
    private final Sample sample;
    private final double logCentre;
    private final double firstFailure;
    private final double lastAge;
    private final double[][] rowOffsets;
    private final double[] meanOffsets;
    private final double[] spreads;

    public DataRange(Design design, Sample sample) {
        this.sample = sample;
        List<Ages> centred = sample.failures() > 0
                ? List.of(sample.exact(), sample.intervalUpper())
                : List.of(sample.rightCensored());
        double sum = 0;
        double total = 0;
        double first = Double.POSITIVE_INFINITY;
        for (Ages ages : centred) {
            for (int i = 0; i < ages.size(); i++) {
                sum += ages.weights()[i] * ages.logTimes()[i];
                first = ages.weights()[i] > 0 && ages.times()[i] < first ? ages.times()[i] : first;
            }
            total += ages.total();
        }
        this.logCentre = total > 0 ? sum / total : 0;
        this.firstFailure = first;
        double last = 0;
        for (int row = 0; row < sample.rowCount(); row++) {
            last = sample.weight(row) > 0 && sample.lower(row) > last ? sample.lower(row) : last;
        }
        this.lastAge = last > 0 ? last : first;

        int columns = design.columns().size();
        this.rowOffsets = new double[columns == 0 ? 0 : sample.rowCount()][];
        this.meanOffsets = new double[columns];
        this.spreads = new double[columns];
        for (int row = 0; row < rowOffsets.length; row++) {
            rowOffsets[row] = design.offsets(sample.covariateValues(row));
        }
        for (int c = 0; c < columns; c++) {
            measureColumn(c);
        }
    }

    private void measureColumn(int c) {
        for (int row = 0; row < rowOffsets.length; row++) {
            meanOffsets[c] += rowOffsets[row][c] * sample.weight(row) / sample.units();
        }
        double variance = 0;
        for (int row = 0; row < rowOffsets.length; row++) {
            double deviation = rowOffsets[row][c] - meanOffsets[c];
            variance += deviation * deviation * sample.weight(row) / sample.units();
        }
        spreads[c] = variance > 0 && varies(c) ? Math.sqrt(variance) : 1;
    }

    /** Rounding in the mean gives a constant column a tiny variance, so the values themselves are compared. */
    private boolean varies(int c) {
        double first = Double.NaN;
        for (int row = 0; row < rowOffsets.length; row++) {
            if (sample.weight(row) > 0) {
                if (rowOffsets[row][c] != first && !Double.isNaN(first)) {
                    return true;
                }
                first = rowOffsets[row][c];
            }
        }
        return false;
    }

    /** The standard deviation of a column of the design; 1 for a constant one. */
    public double columnSpread(int column) {
        return spreads[column];
    }

    /** A row's value in a column of the design, centred and scaled. */
    double standardized(int row, int column) {
        return (rowOffsets[row][column] - meanOffsets[column]) / spreads[column];
    }

    /** The mean log failure time. */
    public double logCentre(double[] values) {
        return logCentre - shift(values, meanOffsets);
    }

    /** The earliest age by which a unit is known to have failed. */
    public double firstFailure(double[] values) {
        double first = Double.POSITIVE_INFINITY;
        for (int row = 0; row < rowOffsets.length; row++) {
            if (sample.weight(row) > 0) {
                first = Math.min(first, sample.upper(row) * Math.exp(-shift(values, rowOffsets[row])));
            }
        }
        return first < Double.POSITIVE_INFINITY ? first : firstFailure;
    }

    /** The greatest age that a unit is known to have reached. */
    double lastAge(double[] values) {
        double last = 0;
        for (int row = 0; row < rowOffsets.length; row++) {
            if (sample.weight(row) > 0) {
                last = Math.max(last, sample.lower(row) * Math.exp(-shift(values, rowOffsets[row])));
            }
        }
        return last > 0 ? last : lastAge;
    }

    private static double shift(double[] values, double[] offsets) {
        double shift = 0;
        for (int c = 0; c < offsets.length; c++) {
            shift += values[values.length - offsets.length + c] * offsets[c];
        }
        return shift;
    }
}

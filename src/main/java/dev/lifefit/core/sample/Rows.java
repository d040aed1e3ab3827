package dev.lifefit.core.sample;

import java.io.Serializable;
import java.util.List;

/** The columns of a sample apart from its weights, shared by all its reweighted copies. */
final class Rows implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double[] NONE = {};
    private static final double[][] NO_COLUMNS = {};

    final double[] lower;
    /** Empty when every row is exact or right-censored. */
    final double[] upper;
    /** Empty when no row is truncated. */
    final double[] entry;

    final List<Covariate> covariates;
    final double[][] covariateColumns;
    final int exactCount;
    final int rightCount;

    Rows(double[] lower, double[] upper, double[] entry, List<Covariate> covariates, double[][] covariateColumns) {
        this.lower = lower;
        this.upper = upper;
        this.entry = entry;
        this.covariates = covariates;
        this.covariateColumns = covariateColumns;
        int row = 0;
        while (row < lower.length && lower[row] == upper[row]) {
            row++;
        }
        this.exactCount = row;
        while (row < lower.length && upper[row] == Double.POSITIVE_INFINITY) {
            row++;
        }
        this.rightCount = row - exactCount;
    }

    /** Untruncated rows without covariates, of which the first so many are exact and the rest right-censored. */
    Rows(double[] ages, int exactCount) {
        this.lower = ages;
        this.upper = NONE;
        this.entry = NONE;
        this.covariates = List.of();
        this.covariateColumns = NO_COLUMNS;
        this.exactCount = exactCount;
        this.rightCount = ages.length - exactCount;
    }

    double upper(int row) {
        return row < exactCount ? lower[row] : upper.length == 0 ? Double.POSITIVE_INFINITY : upper[row];
    }
}

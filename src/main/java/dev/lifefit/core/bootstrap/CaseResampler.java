package dev.lifefit.core.bootstrap;

import dev.lifefit.core.sample.Sample;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws as many units as the sample has, with replacement, at a cost that grows with rows and not with counts. */
final class CaseResampler implements Resampler {
    /** Up to this many units a row, picking units one by one is quicker than a binomial count for each row. */
    private static final int UNITS_PER_ROW = 12;

    private static final int MOST_LISTED_UNITS = 1 << 26;

    private final Sample sample;
    /** Each unit's row; empty where counts are large or fractional. */
    private final int[] rowOfUnit;
    /** Each row's share of the units in it and the rows after it; empty where units are listed. */
    private final double[] shareOfRest;

    CaseResampler(Sample sample) {
        this.sample = sample;
        int rows = sample.rowCount();
        boolean listed = sample.units() <= Math.min(MOST_LISTED_UNITS, (double) UNITS_PER_ROW * rows);
        for (int row = 0; listed && row < rows; row++) {
            listed = sample.weight(row) == Math.rint(sample.weight(row));
        }
        this.rowOfUnit = new int[listed ? (int) sample.units() : 0];
        for (int row = 0, unit = 0; listed && row < rows; row++) {
            for (int copy = 0; copy < sample.weight(row); copy++) {
                rowOfUnit[unit++] = row;
            }
        }
        this.shareOfRest = new double[listed ? 0 : rows];
        double rest = 0;
        for (int row = shareOfRest.length - 1; row >= 0; row--) {
            rest += sample.weight(row);
            shareOfRest[row] = rest > 0 ? sample.weight(row) / rest : 0;
        }
    }

    @Override
    public Sample draw(UniformRandomProvider random) {
        double[] weights = new double[sample.rowCount()];
        for (int i = 0; i < rowOfUnit.length; i++) {
            weights[rowOfUnit[random.nextInt(rowOfUnit.length)]]++;
        }
        double left = Math.max(1, Math.rint(sample.units()));
        for (int row = 0; row < shareOfRest.length; row++) {
            weights[row] = Binomial.draw(random, left, shareOfRest[row]);
            left -= weights[row];
        }
        return sample.withWeights(weights);
    }
}

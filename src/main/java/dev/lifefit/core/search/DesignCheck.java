package dev.lifefit.core.search;

import dev.lifefit.core.fit.Coordinates;
import dev.lifefit.core.fit.Design;
import dev.lifefit.core.fit.Model;
import dev.lifefit.core.fit.NoEstimateException;
import dev.lifefit.core.sample.Covariate;
import dev.lifefit.core.sample.Sample;
import java.util.ArrayList;
import java.util.List;

/** Names the covariates that a group cannot estimate. */
final class DesignCheck {
    /** The share of a column's variance that the others must leave unexplained. */
    private static final double COLLINEAR = 1e-11;

    private DesignCheck() {}

    /** Throws {@link NoEstimateException} for a covariate that is constant, or a combination of the others. */
    static void check(Model model, Sample sample) {
        List<Covariate> covariates = model.design().covariates();
        for (int j = 0; j < covariates.size(); j++) {
            if (isConstant(sample, j)) {
                throw new NoEstimateException(
                        "the likelihood is flat: " + covariates.get(j).term().name() + " is constant in this group");
            }
        }
        checkCollinear(model, sample);
    }

    private static boolean isConstant(Sample sample, int covariate) {
        double first = Double.NaN;
        for (int row = 0; row < sample.rowCount(); row++) {
            if (sample.weight(row) > 0) {
                double value = sample.covariateValues(row)[covariate];
                if (value != first && !Double.isNaN(first)) {
                    return false;
                }
                first = value;
            }
        }
        return true;
    }

    /** Sweeps the correlation matrix column by column; a column with nothing left lies among the earlier ones. */
    private static void checkCollinear(Model model, Sample sample) {
        Coordinates coordinates = Coordinates.of(model, sample);
        List<Design.Column> columns = model.design().columns();
        int size = columns.size();
        double[][] products = new double[size][size];
        for (int row = 0; row < sample.rowCount(); row++) {
            double share = sample.weight(row) / sample.units();
            for (int a = 0; a < size; a++) {
                for (int b = 0; b < size; b++) {
                    products[a][b] += share * coordinates.standardized(row, a) * coordinates.standardized(row, b);
                }
            }
        }
        for (int c = 0; c < size; c++) {
            double left = products[c][c];
            if (left < COLLINEAR) {
                List<String> partners = new ArrayList<>();
                for (int a = 0; a < c; a++) {
                    if (Math.abs(products[a][c]) > 1e-5) {
                        partners.add(columns.get(a).name());
                    }
                }
                throw new NoEstimateException("the likelihood is flat: "
                        + columns.get(c).name()
                        + (partners.isEmpty() ? " is constant" : " is collinear with " + String.join(", ", partners))
                        + " in this group");
            }
            for (int b = 0; b < size; b++) {
                products[c][b] /= left;
            }
            for (int a = 0; a < size; a++) {
                double factor = a == c ? 0 : products[a][c];
                for (int b = 0; b < size; b++) {
                    products[a][b] -= factor * products[c][b];
                }
            }
        }
    }
}

package dev.lifefit.core.search;

import dev.lifefit.core.fit.Model;
import dev.lifefit.core.sample.Sample;
import java.util.Arrays;

/** Log failure times as they would be at the covariate values for which results are stated. */
final class Failures {
    private Failures() {}

    /** A row's typical log age: the time itself, or the middle of an interval. */
    static double logAge(Model model, double[] values, Sample sample, int row) {
        double age = sample.failed(row) ? sample.lower(row) / 2 + sample.upper(row) / 2 : sample.lower(row);
        return Math.log(age) - (model.hasCovariates() ? model.logShift(values, sample.covariateValues(row)) : 0);
    }

    /** The distinct exact log failure times, ascending. The array must not be written to. */
    static double[] exactLogTimes(Model model, double[] values, Sample sample) {
        if (!model.hasCovariates()) {
            return sample.exact().logTimes();
        }
        double[] logTimes = new double[sample.rowCount()];
        int count = 0;
        while (count < logTimes.length && sample.lower(count) == sample.upper(count)) {
            logTimes[count] = logAge(model, values, sample, count);
            count++;
        }
        return Arrays.stream(logTimes, 0, count).sorted().distinct().toArray();
    }
}

package dev.lifefit.core.bootstrap;

import dev.lifefit.core.distribution.Distribution;
import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.math.RandomStreams;
import dev.lifefit.core.sample.Sample;
import dev.lifefit.core.sample.SampleBuilder;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Gives each unit a new lifetime from the fit and observes it as the unit was observed: with the same covariates, entry
 * age and inspections. A survivor keeps its censoring age; a failed unit draws one from {@link CensoringAges}, given that
 * it was still observed when it failed.
 */
final class ParametricResampler implements Resampler {
    /** Each failure is drawn and stored, whatever the counts. */
    static final double MOST_FAILURES = 1e7;

    private final Sample sample;
    private final Distribution distribution;
    private final CensoringAges[] censoring;
    private final Inspections inspections;
    /** How many times as long each row lives as {@link #distribution} says. */
    private final double[] stretch;

    private final double[] logEntryChance;
    /** For a censored row, the chance of failing while observed. */
    private final double[] failureChance;

    private final double lastAge;

    ParametricResampler(Fit fit, Sample sample) {
        this.sample = sample;
        this.distribution = fit.distribution();
        this.censoring = CensoringAges.byRow(sample);
        this.inspections = new Inspections(sample);
        int rows = sample.rowCount();
        this.stretch = new double[rows];
        this.logEntryChance = new double[rows];
        this.failureChance = new double[rows];
        double[] values = fit.values();
        double last = 0;
        for (int row = 0; row < rows; row++) {
            stretch[row] = Math.exp(fit.model().logShift(values, sample.covariateValues(row)));
            logEntryChance[row] = sample.entry(row) > 0 ? logSurvival(row, sample.entry(row)) : 0;
            if (!sample.failed(row)) {
                failureChance[row] = -Math.expm1(logSurvival(row, sample.lower(row)) - logEntryChance[row]);
            }
            last = Math.max(last, sample.failed(row) ? sample.upper(row) : sample.lower(row));
        }
        this.lastAge = last;
    }

    private double logSurvival(int row, double age) {
        return distribution.logSurvival(age / stretch[row]);
    }

    @Override
    public Sample draw(UniformRandomProvider random) {
        SampleBuilder builder = Sample.builder(sample.covariates());
        for (int row = 0; row < sample.rowCount(); row++) {
            double whole = Math.floor(sample.weight(row));
            double units = whole + Binomial.draw(random, 1, sample.weight(row) - whole);
            if (sample.failed(row)) {
                redrawFailed(builder, row, units, random);
            } else {
                redrawCensored(builder, row, units, random);
            }
        }
        return builder.build();
    }

    private void redrawFailed(SampleBuilder builder, int row, double units, UniformRandomProvider random) {
        for (int unit = 0; unit < units; unit++) {
            double end = inspections.isOnce() ? sample.upper(row) : censoring[row].drawFrom(sample.upper(row), random);
            double age = sample.entry(row) > 0 ? ageAt(row, 1, random) : stretch[row] * distribution.sample(random);
            if (age <= end && age < Double.POSITIVE_INFINITY) {
                addFailure(builder, row, age, end, random);
            } else {
                // A unit that never fails cannot be watched for ever.
                addSurvivors(builder, row, Math.min(end, lastAge), 1);
            }
        }
    }

    /** Only the failures are drawn one by one, so a row of a million survivors costs little. */
    private void redrawCensored(SampleBuilder builder, int row, double units, UniformRandomProvider random) {
        double end = sample.lower(row);
        double failures = Binomial.draw(random, units, failureChance[row]);
        for (int unit = 0; unit < failures; unit++) {
            addFailure(builder, row, Math.min(end, ageAt(row, failureChance[row], random)), end, random);
        }
        addSurvivors(builder, row, end, units - failures);
    }

    /** A lifetime from among the earliest {@code share} of those that reach the row's entry. */
    private double ageAt(int row, double share, UniformRandomProvider random) {
        double uniform = RandomStreams.openUniform(random);
        double logSurvival = logEntryChance[row] + Math.log1p(-share * uniform);
        return stretch[row] * Math.exp(distribution.logQuantile(Math.log(-Math.expm1(logSurvival)), logSurvival));
    }

    private void addFailure(SampleBuilder builder, int row, double age, double end, UniformRandomProvider random) {
        double entry = sample.entry(row);
        double afterEntry = Math.max(age, Math.max(Double.MIN_NORMAL, Math.nextUp(entry)));
        Inspections.Bounds bounds = inspections.record(row, afterEntry, end, random);
        builder.add(bounds.lower(), bounds.upper(), entry, 1, sample.covariateValues(row));
    }

    private void addSurvivors(SampleBuilder builder, int row, double age, double units) {
        builder.add(age, Double.POSITIVE_INFINITY, sample.entry(row), units, sample.covariateValues(row));
    }
}

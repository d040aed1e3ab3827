package dev.lifefit.core.study;

import dev.lifefit.core.fit.Confidence;
import dev.lifefit.core.fit.Estimate;
import dev.lifefit.core.fit.Method;
import dev.lifefit.core.fit.Status;
import dev.lifefit.core.math.RandomStreams;
import dev.lifefit.core.sample.Sample;
import java.io.Serializable;
import java.util.List;

/** What an analyst would do with one sample: a method of estimation, and the intervals taken from it. */
public interface Procedure extends Serializable {
    /**
     * What came of one sample.
     *
     * @param estimates for each of the procedure's {@link #intervals}, one estimate for each term
     */
    record Outcome(Status status, List<List<Estimate>> estimates) {}

    Method method();

    /** At least one kind. */
    List<StudyInterval> intervals();

    Confidence confidence();

    /** A rough guess at the time for a sample of this size. */
    double seconds(int size);

    Outcome apply(Sample sample, RandomStreams streams);
}

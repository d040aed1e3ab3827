package dev.lifefit.core.study;

import dev.lifefit.core.bootstrap.Resampling;
import dev.lifefit.core.distribution.Quantity;
import dev.lifefit.core.fit.Confidence;
import dev.lifefit.core.fit.FitOptions;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How each sample of a study is analysed, whatever the method.
 *
 * @param options held parameters and the iteration limit; the method and the start are set by the study
 * @param resampling null to choose for each sample, as {@code bootstrap} does
 */
public record Analysis(
        FitOptions options,
        Start start,
        List<Quantity> quantities,
        List<StudyInterval> intervals,
        Confidence confidence,
        int bootstrapReplicates,
        @Nullable Resampling resampling)
        implements Serializable {
    public Analysis {
        quantities = List.copyOf(quantities);
        intervals = intervals.stream().distinct().toList();
    }
}

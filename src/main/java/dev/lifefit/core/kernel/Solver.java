package dev.lifefit.core.kernel;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tuned search for one family's maximum on one sample that has failures. It serves one thread. */
public interface Solver {
    /** The global maximum, where that is inside the range and clear of any other; otherwise null. */
    @Nullable
    Solution solve();

    /** The interior maximum that a climb from these values reaches, or null. */
    @Nullable
    Solution climb(double[] start);

    /** Values near every local maximum, edges included, from a scan of the whole profile; empty if there is no scan. */
    default List<double[]> scan() {
        return List.of();
    }
}

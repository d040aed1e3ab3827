package dev.lifefit.core.fit;

import dev.lifefit.core.math.Link;
import dev.lifefit.core.sample.Sample;
import java.util.function.ToDoubleFunction;

/** A family's tuned kernel, with the general likelihood behind it for values at which the kernel overflows. */
final class TunedLikelihood implements Likelihood {
    /** A kernel is not trusted with a real parameter beyond this, where its set-up would underflow. */
    private static final double LARGEST_REAL = 1e100;

    private final Model model;
    private final ToDoubleFunction<double[]> kernel;
    private final Likelihood general;

    TunedLikelihood(Model model, Sample sample, ToDoubleFunction<double[]> kernel) {
        this.model = model;
        this.kernel = kernel;
        this.general = new GeneralLikelihood(model, sample);
    }

    @Override
    public double at(double[] values) {
        for (int i = 0; i < values.length; i++) {
            boolean inRange = model.link(i) == Link.LOG
                    ? values[i] >= Double.MIN_NORMAL && values[i] < Double.MAX_VALUE
                    : Math.abs(values[i]) < LARGEST_REAL;
            if (!inRange) {
                return general.at(values);
            }
        }
        double logLikelihood = kernel.applyAsDouble(values);
        return logLikelihood > Double.NEGATIVE_INFINITY ? logLikelihood : general.at(values);
    }
}

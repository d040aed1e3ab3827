package dev.lifefit.spark.ml;

import dev.lifefit.core.Supported;
import dev.lifefit.spark.job.FitRequest;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;

/**
 * How to fit. Each param is the command line's option of the same name.
 *
 * @param <T> the stage, which setters return
 */
@Supported
public interface FittingParams<T> extends Params {
    default StringArrayParam families() {
        return new StringArrayParam(this, "families", "names, compositions or sets", new Check<>(FitRequest::of));
    }

    default T setFamilies(String... value) {
        return Stages.with(this, families(), value.clone());
    }

    default Param<String> method() {
        return new Param<>(this, "method", "mle, em or map", new Check<>(Requests::method));
    }

    default T setMethod(String value) {
        return Stages.with(this, method(), value);
    }

    default StringArrayParam fix() {
        return new StringArrayParam(this, "fix", "held parameters, as in shape=2", new Check<>(Requests::numbers));
    }

    default T setFix(String... value) {
        return Stages.with(this, fix(), value.clone());
    }

    default StringArrayParam share() {
        return new StringArrayParam(this, "share", "parameters with one value for all groups");
    }

    default T setShare(String... value) {
        return Stages.with(this, share(), value.clone());
    }

    default StringArrayParam start() {
        return new StringArrayParam(
                this, "start", "the point to climb from, as in shape=2", new Check<>(Requests::numbers));
    }

    default T setStart(String... value) {
        return Stages.with(this, start(), value.clone());
    }

    default IntParam maxIterations() {
        return new IntParam(this, "maxIterations", "limit on a climb", ParamValidators.gtEq(1));
    }

    default T setMaxIterations(int value) {
        return Stages.with(this, maxIterations(), value);
    }

    default StringArrayParam at() {
        return new StringArrayParam(
                this, "at", "covariate values of the estimates, as in volts=5", new Check<>(Requests::pairs));
    }

    default T setAt(String... value) {
        return Stages.with(this, at(), value.clone());
    }

    default Param<String> criterion() {
        return new Param<>(this, "criterion", "aic, aicc, bic or hqic", new Check<>(Requests::criterion));
    }

    default T setCriterion(String value) {
        return Stages.with(this, criterion(), value);
    }

    default StringArrayParam intervals() {
        return new StringArrayParam(this, "intervals", "wald, profile or both", Check.each(Requests::interval));
    }

    default T setIntervals(String... value) {
        return Stages.with(this, intervals(), value.clone());
    }

    default LongParam seed() {
        return new LongParam(this, "seed", "seed of all random numbers");
    }

    default T setSeed(long value) {
        return Stages.with(this, seed(), value);
    }
}

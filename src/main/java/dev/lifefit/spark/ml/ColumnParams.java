package dev.lifefit.spark.ml;

import dev.lifefit.core.Supported;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;

/**
 * What the input's columns mean. Each param is the command line's option, and is found in the same way when unset.
 *
 * @param <T> the stage, which setters return
 */
@Supported
public interface ColumnParams<T> extends Params {
    default StringArrayParam groupCols() {
        return new StringArrayParam(this, "groupCols", "columns that define a group");
    }

    default T setGroupCols(String... value) {
        return Stages.with(this, groupCols(), value.clone());
    }

    default Param<String> timeCol() {
        return new Param<>(this, "timeCol", "age at failure or censoring");
    }

    default T setTimeCol(String value) {
        return Stages.with(this, timeCol(), value);
    }

    default Param<String> eventCol() {
        return new Param<>(this, "eventCol", "whether the unit failed");
    }

    default T setEventCol(String value) {
        return Stages.with(this, eventCol(), value);
    }

    default Param<String> censoredCol() {
        return new Param<>(this, "censoredCol", "whether the unit was censored");
    }

    default T setCensoredCol(String value) {
        return Stages.with(this, censoredCol(), value);
    }

    default StringArrayParam failureValues() {
        return new StringArrayParam(this, "failureValues", "the event values that mean failure");
    }

    default T setFailureValues(String... value) {
        return Stages.with(this, failureValues(), value.clone());
    }

    default Param<String> lowerCol() {
        return new Param<>(this, "lowerCol", "last age at which the unit worked");
    }

    default T setLowerCol(String value) {
        return Stages.with(this, lowerCol(), value);
    }

    default Param<String> upperCol() {
        return new Param<>(this, "upperCol", "first age at which it had failed");
    }

    default T setUpperCol(String value) {
        return Stages.with(this, upperCol(), value);
    }

    default Param<String> startDateCol() {
        return new Param<>(this, "startDateCol", "date of entry into service");
    }

    default T setStartDateCol(String value) {
        return Stages.with(this, startDateCol(), value);
    }

    default Param<String> endDateCol() {
        return new Param<>(this, "endDateCol", "date of failure or removal");
    }

    default T setEndDateCol(String value) {
        return Stages.with(this, endDateCol(), value);
    }

    default Param<String> timeUnit() {
        return new Param<>(this, "timeUnit", "unit of ages from dates, such as days");
    }

    default T setTimeUnit(String value) {
        return Stages.with(this, timeUnit(), value);
    }

    default Param<String> asOf() {
        return new Param<>(this, "asOf", "date at which units without an end date are censored");
    }

    default T setAsOf(String value) {
        return Stages.with(this, asOf(), value);
    }

    default Param<String> entryCol() {
        return new Param<>(this, "entryCol", "age at which observation began");
    }

    default T setEntryCol(String value) {
        return Stages.with(this, entryCol(), value);
    }

    default Param<String> countCol() {
        return new Param<>(this, "countCol", "units that a row stands for");
    }

    default T setCountCol(String value) {
        return Stages.with(this, countCol(), value);
    }

    default StringArrayParam covariates() {
        return new StringArrayParam(this, "covariates", "columns, log(column) or arrhenius(column)");
    }

    default T setCovariates(String... value) {
        return Stages.with(this, covariates(), value.clone());
    }

    default StringArrayParam textCovariates() {
        return new StringArrayParam(this, "textCovariates", "covariates whose numbers are levels");
    }

    default T setTextCovariates(String... value) {
        return Stages.with(this, textCovariates(), value.clone());
    }

    default Param<String> badRows() {
        return new Param<>(this, "badRows", "fail or skip", new Check<>(Requests::skipsBadRows));
    }

    default T setBadRows(String value) {
        return Stages.with(this, badRows(), value);
    }

    default IntParam partitions() {
        return new IntParam(this, "partitions", "tasks of the job; 0 to choose", ParamValidators.gtEq(0));
    }

    default T setPartitions(int value) {
        return Stages.with(this, partitions(), value);
    }
}

/** The Spark API: an estimator and a model for MLlib pipelines, and plain calls. They run the command line's jobs. */
@NullMarked
package dev.lifefit.spark.ml;

import org.jspecify.annotations.NullMarked;

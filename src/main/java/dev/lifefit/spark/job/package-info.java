/** The jobs: each is a plain call from lifetimes and a request to a {@link dev.lifefit.spark.job.JobResult}. */
@NullMarked
package dev.lifefit.spark.job;

import org.jspecify.annotations.NullMarked;

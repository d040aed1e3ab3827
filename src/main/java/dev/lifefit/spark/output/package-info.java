/** Result tables: their columns and rows, the run folder that holds them, and the way back from it to fits. */
@NullMarked
package dev.lifefit.spark.output;

import org.jspecify.annotations.NullMarked;

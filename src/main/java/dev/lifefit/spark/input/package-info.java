/** Files as they were saved, to checked rows, to one sample for each group. Start at {@link Lifetimes}. */
@NullMarked
package dev.lifefit.spark.input;

import org.jspecify.annotations.NullMarked;

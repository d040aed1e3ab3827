package dev.lifefit.spark.input;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A row that cannot be used. The column is null where the row as a whole is at fault. */
record BadRow(Place place, @Nullable String column, String value, String cause) implements Serializable {}

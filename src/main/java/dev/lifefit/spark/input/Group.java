package dev.lifefit.spark.input;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One combination of the group columns' values.
 *
 * @param key tells this group from every other, whatever the partitions; empty when all rows are one group
 * @param values as Spark's {@code Row} holds them, in the order of {@link Lifetimes#groupSchema}; null where empty
 */
public record Group(String key, List<@Nullable Object> values) implements Serializable {}

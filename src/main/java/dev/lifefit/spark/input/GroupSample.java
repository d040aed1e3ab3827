package dev.lifefit.spark.input;

import dev.lifefit.core.sample.Sample;
import java.io.Serializable;

/** A group with its lifetimes. The sample is empty if none of the group's rows adds anything. */
public record GroupSample(Group group, Sample sample) implements Serializable {}

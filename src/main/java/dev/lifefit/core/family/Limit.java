package dev.lifefit.core.family;

import java.io.Serializable;

/**
 * What a family becomes as one parameter runs to an end of its range.
 *
 * @param description a catalogue name, or a few words where the limit is not in the catalogue
 */
public record Limit(String parameter, boolean upper, String description) implements Serializable {}

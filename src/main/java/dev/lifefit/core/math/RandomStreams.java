package dev.lifefit.core.math;

import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * Independent random streams, addressed by a seed and a path of keys (group, family, replicate). A stream depends on its
 * address alone, so results cannot depend on partitions, executors or retried tasks.
 */
public record RandomStreams(long key) implements Serializable {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    public static RandomStreams seeded(long seed) {
        return new RandomStreams(mix(seed + GOLDEN_GAMMA));
    }

    public RandomStreams keyed(long part) {
        return new RandomStreams(mix(key + mix(part + GOLDEN_GAMMA)));
    }

    public RandomStreams keyed(String part) {
        long hash = key;
        for (int i = 0; i < part.length(); i++) {
            hash = mix(hash + GOLDEN_GAMMA + part.charAt(i));
        }
        return new RandomStreams(hash).keyed(part.length());
    }

    /** The stream at this address, from its start. */
    public UniformRandomProvider open() {
        return new XoRoShiRo128PlusPlus(mix(key + GOLDEN_GAMMA), mix(key - GOLDEN_GAMMA));
    }

    /** A uniform number that is neither 0 nor 1. */
    public static double openUniform(UniformRandomProvider random) {
        return ((random.nextLong() >>> 12) + 0.5) * 0x1p-52;
    }

    /** The SplitMix64 finaliser. */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}

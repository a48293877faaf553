package org.cmalang.stdlib.distribution.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Random streams that depend only on a seed and their number, and so not on which thread draws from them. */
public final class RandomStreams {
    private RandomStreams() {}

    public static UniformRandomProvider stream(long seed, long number) {
        SplitMix64 mixer = new SplitMix64(new SplitMix64(new SplitMix64(seed).nextLong() + number).nextLong());
        return new XoShiRo256PlusPlus(mixer.nextLong(), mixer.nextLong(), mixer.nextLong(), mixer.nextLong());
    }
}

package org.bodybox.dsp.ring;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.SensorSample;

/**
 * A ring of samples with one writer, allocated once. The writer never waits: it overwrites the oldest sample, and a
 * reader that fell a whole lap behind gets counted gaps in place of what it lost, so time is kept.
 *
 * <p>Each slot carries its own sequence number. The two sides share no counter, and a reader knows from the slot alone
 * whether it was overwritten while being read.
 */
public final class SampleRing {
    private static final VarHandle SLOTS = MethodHandles.arrayElementVarHandle(long[].class);
    private static final int FLAG_BITS = 24;
    private static final int FLAG_MASK = (1 << FLAG_BITS) - 1;
    private static final long BEING_WRITTEN = 0;

    /** Keeps the writer's count, which lives at the head of the array, on a cache line of its own. */
    private static final int COUNT = 8;

    private static final int FIRST_SLOT = 18;

    private final long[] slots;
    private final int mask;
    private final int[] channels;
    private final SensorSample repeated = new SensorSample();

    /** The capacity is in samples, and a power of two. */
    public SampleRing(int capacity, List<Channel> carried) {
        if (capacity < 2 || capacity > 1 << 24 || Integer.bitCount(capacity) != 1) {
            throw new IllegalArgumentException("capacity must be a power of two from 2 to 2^24, not " + capacity);
        }
        channels = Channel.slots(carried);
        slots = new long[FIRST_SLOT + capacity * (1 + channels.length)];
        mask = capacity - 1;
    }

    public int capacity() {
        return mask + 1;
    }

    /** Takes the sample's values, with these flags in place of its own. Writer's thread only. */
    public void write(SensorSample sample, int flags) {
        long index = slots[COUNT];
        int at = offset(index);
        SLOTS.setOpaque(slots, at, BEING_WRITTEN);
        VarHandle.storeStoreFence();
        for (int i = 0; i < channels.length; i++) {
            slots[at + 1 + i] = Double.doubleToRawLongBits(sample.values[channels[i]]);
        }
        SLOTS.setRelease(slots, at, ((index + 1) << FLAG_BITS) | (flags & FLAG_MASK));
        SLOTS.setRelease(slots, COUNT, index + 1);
    }

    /** Writes the last sample's values again, with these flags. Writer's thread only. */
    public void repeat(int flags) {
        int last = offset(slots[COUNT] - 1);
        for (int i = 0; i < channels.length; i++) {
            repeated.values[channels[i]] = Double.longBitsToDouble(slots[last + 1 + i]);
        }
        write(repeated, flags);
    }

    /** Samples written so far. Any thread. */
    public long written() {
        return (long) SLOTS.getAcquire(slots, COUNT);
    }

    /** A reader that starts at the next sample to be written. */
    public Reader reader() {
        return new Reader(written());
    }

    private int offset(long index) {
        return FIRST_SLOT + ((int) index & mask) * (1 + channels.length);
    }

    /** One thread's place in the ring, and the sample that it read last. */
    public final class Reader {
        private final SensorSample sample = new SensorSample();

        /** The values as read, until the slot's number shows that they were not being overwritten. */
        private final long[] unchecked = new long[channels.length];

        private long next;
        private long lost;

        private Reader(long first) {
            next = first;
            sample.index = first - 1;
        }

        /** Moves to the next sample; false if there is none yet. */
        public boolean advance() {
            int at = offset(next);
            long stamp = (long) SLOTS.getAcquire(slots, at);
            if (stamp >>> FLAG_BITS <= next) {
                return false;
            }
            for (int i = 0; i < unchecked.length; i++) {
                unchecked[i] = slots[at + 1 + i];
            }
            VarHandle.loadLoadFence();
            sample.index = next++;
            if (stamp >>> FLAG_BITS == next && (long) SLOTS.getOpaque(slots, at) == stamp) {
                for (int i = 0; i < unchecked.length; i++) {
                    sample.values[channels[i]] = Double.longBitsToDouble(unchecked[i]);
                }
                sample.flags = (int) stamp & FLAG_MASK;
            } else {
                sample.flags |= SampleFlags.GAP;
                lost++;
            }
            return true;
        }

        /** The current sample: one object, which {@link #advance} fills. */
        public SensorSample sample() {
            return sample;
        }

        /** Samples that were overwritten before this reader came to them. */
        public long lost() {
            return lost;
        }
    }
}

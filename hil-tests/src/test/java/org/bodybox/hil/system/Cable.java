package org.bodybox.hil.system;

import java.nio.ByteBuffer;
import org.bodybox.protocol.port.Transport;

/** A serial cable whose reads never wait. What is sent while it is out, or while nobody listens, is lost. */
final class Cable {
    private final World world;
    private final int bytesPerSecond;
    private final ByteBuffer toHost = ByteBuffer.allocate(1 << 16);
    private final ByteBuffer toBoard = ByteBuffer.allocate(1 << 16);
    private long outUntilMs;

    Cable(World world, int baud) {
        this.world = world;
        bytesPerSecond = baud / 10;
    }

    void cut(int ms) {
        world.note("cut", ms + " ms");
        outUntilMs = Math.max(outUntilMs, world.nowMs() + ms);
        world.linkDownUntil(outUntilMs);
    }

    boolean out() {
        return world.nowMs() < outUntilMs;
    }

    Transport boardEnd(VirtualProcess owner) {
        return new End(owner, toBoard, toHost);
    }

    Transport hostEnd(VirtualProcess owner) {
        return new End(owner, toHost, toBoard);
    }

    private final class End implements Transport {
        private final VirtualProcess owner;
        private final ByteBuffer in;
        private final ByteBuffer out;

        End(VirtualProcess owner, ByteBuffer in, ByteBuffer out) {
            this.owner = owner;
            this.in = in;
            this.out = out;
        }

        @Override
        public String name() {
            return "the cable";
        }

        @Override
        public int bytesPerSecond() {
            return bytesPerSecond;
        }

        @Override
        public void open() {
            in.clear();
        }

        @Override
        public int read(byte[] into) {
            int count = Math.min(in.position(), into.length);
            if (count > 0) {
                in.flip().get(into, 0, count).compact();
            }
            return count;
        }

        @Override
        public boolean write(byte[] bytes, int length) {
            if (owner.alive() && !out()) {
                out.put(bytes, 0, Math.min(length, out.remaining()));
            }
            return true;
        }

        @Override
        public void close() {}
    }
}

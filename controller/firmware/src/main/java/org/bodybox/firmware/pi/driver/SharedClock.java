package org.bodybox.firmware.pi.driver;

import org.bodybox.firmware.pi.provider.FallingEdges;

/** The pace of a second ADC on the first one's clock: it converts once in each period, so it needs no line of its own. */
final class SharedClock implements FallingEdges {
    private final Ads131m04 leader;

    SharedClock(Ads131m04 leader) {
        this.leader = leader;
    }

    @Override
    public int await(int timeoutMs) {
        return 1 + leader.missed();
    }

    @Override
    public long lastNanos() {
        return leader.readyNanos();
    }
}

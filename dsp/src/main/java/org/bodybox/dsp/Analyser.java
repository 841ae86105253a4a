package org.bodybox.dsp;

/** A gas analyser: its channel, and the settings that say how late it reads. */
@SuppressWarnings("ImmutableEnumChecker") // a channel is a record of constants
public enum Analyser {
    N2(Channel.N2, "N2", Setting.N2_DELAY_S, Setting.N2_TAU_S, 78.08),
    O2(Channel.O2, "O2", Setting.O2_DELAY_S, Setting.O2_TAU_S, 20.95),
    CO2(Channel.CO2, "CO2", Setting.CO2_DELAY_S, Setting.CO2_TAU_S, 0.04),
    CO(Channel.CO, "CO", Setting.CO_DELAY_S, Setting.CO_TAU_S, 0),
    TRACER(Channel.TRACER, "tracer", Setting.TRACER_DELAY_S, Setting.TRACER_TAU_S, 0);

    private final Channel channel;
    private final String gas;
    private final Setting delay;
    private final Setting lag;
    private final double inAir;

    Analyser(Channel channel, String gas, Setting delay, Setting lag, double inAir) {
        this.channel = channel;
        this.gas = gas;
        this.delay = delay;
        this.lag = lag;
        this.inAir = inAir;
    }

    public Channel channel() {
        return channel;
    }

    /** The gas's name in a sentence. */
    public String gas() {
        return gas;
    }

    /** The transit time through its sampling line. */
    public Setting delay() {
        return delay;
    }

    /** Its first-order time constant. */
    public Setting lag() {
        return lag;
    }

    /** Its true reading in dry room air. */
    public double inAir() {
        return inAir;
    }
}

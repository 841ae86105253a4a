package org.bodybox.firmware.pi.driver;

import org.bodybox.firmware.pi.driver.Ads131m04.Setup;

/**
 * Sets an ADS131M04 up, and watches that it stays so. The set-up goes one frame at a time, so that each can follow a
 * data-ready edge: a frame must not overlap the end of a conversion. Any wrong answer starts it again.
 */
final class AdcRegisters {
    static final int NULL = 0x0000;

    private static final int RESET = 0x0011;
    private static final int UNLOCK = 0x0655;
    private static final int RREG = 0xA000;
    private static final int WREG = 0x6000;
    private static final int WREG_ACKNOWLEDGED = 0x4000;

    /** The last digit is the number of channels. */
    private static final int RESET_DONE = 0xFF24;

    // Addresses, where a command has them.
    private static final int ID = 0;
    private static final int MODE = 2 << 7;
    private static final int CLOCK = 3 << 7;
    private static final int GAIN = 4 << 7;

    private static final int ID_FOUR_CHANNELS = 0x24;

    /**
     * The chip's own check of its registers on, 24-bit words, CCITT CRC, bus time-out on. It clears the reset flag,
     * which from then on means a brown-out.
     */
    private static final int MODE_VALUE = 0x2110;

    /** All channels on, high resolution, oversampling 4096: 1 kHz from 8.192 MHz. */
    private static final int CLOCK_VALUE = 0x0F16;

    /** The bits of STATUS that tell of a changed register, the CRC's type, a reset and the word length. */
    private static final int STATUS_SETUP_BITS = 0x2F00;

    private static final int STATUS_WHEN_SOUND = 0x0100;

    /** Registers answer 5 µs after a reset. */
    private static final long RESET_NANOS = 50_000;

    private static final int ANY_ANSWER = -1;

    /** A frame, and the answer that the next one must bring. */
    private record Step(int command, int value, int answer) {}

    private final AdcFrames frames;
    private final Step[] steps;
    private final Step[] readBacks;

    private int sent;
    private int audits;
    private volatile Setup outcome = Setup.NO_ANSWER;

    AdcRegisters(AdcFrames frames, int[] gains) {
        this.frames = frames;
        int gainValue = 0;
        for (int channel = 0; channel < gains.length; channel++) {
            gainValue |= Integer.numberOfTrailingZeros(gains[channel]) << (4 * channel);
        }
        Step clock = new Step(RREG | CLOCK, 0, CLOCK_VALUE);
        Step gain = new Step(RREG | GAIN, 0, gainValue);
        Step mode = new Step(RREG | MODE, 0, MODE_VALUE);
        Step idle = new Step(NULL, 0, ANY_ANSWER);
        readBacks = new Step[] {clock, gain, mode};
        // The chip carries out a write even if it arrived damaged, so only reading back proves it. The idle frames let
        // its filter settle, and clear the flag that these writes have raised.
        steps = new Step[] {
            new Step(UNLOCK, 0, ANY_ANSWER),
            new Step(RESET, 0, RESET_DONE),
            new Step(RREG | ID, 0, ID_FOUR_CHANNELS),
            new Step(WREG | CLOCK, CLOCK_VALUE, WREG_ACKNOWLEDGED | CLOCK),
            clock,
            new Step(WREG | GAIN, gainValue, WREG_ACKNOWLEDGED | GAIN),
            gain,
            new Step(WREG | MODE, MODE_VALUE, WREG_ACKNOWLEDGED | MODE),
            mode,
            idle,
            idle,
            idle
        };
    }

    boolean done() {
        return sent == steps.length;
    }

    void restart() {
        sent = 0;
    }

    /** Of the last set-up that came to an end. Any thread. */
    Setup outcome() {
        return outcome;
    }

    /** Sends the set-up's next frame. */
    void advance() {
        Step step = steps[sent];
        int answer = frames.exchange(step.command, step.value);
        Setup found =
                answer == AdcFrames.BUS_ERROR ? Setup.BUS_ERROR : sent == 0 ? Setup.OK : judge(steps[sent - 1], answer);
        sent = found == Setup.OK ? sent + 1 : 0;
        if (found != Setup.OK || done()) {
            outcome = found;
        }
        if (step.command == RESET) {
            long resetAt = System.nanoTime();
            while (System.nanoTime() - resetAt < RESET_NANOS) {
                Thread.onSpinWait();
            }
        }
    }

    /** Whether this STATUS word is that of a chip as it was set up. */
    static boolean sound(int status) {
        return (status & STATUS_SETUP_BITS) == STATUS_WHEN_SOUND;
    }

    /**
     * Reads one register back, each in turn; false if it has changed. STATUS tells of a change only once, and the noise
     * that caused it may spoil that very frame.
     */
    boolean audit() {
        Step step = readBacks[audits];
        audits = (audits + 1) % readBacks.length;
        int status = frames.exchange(step.command, 0);
        int value = frames.exchange(NULL, 0);
        return status < 0 || (sound(status) && (value < 0 || value == step.answer));
    }

    private Setup judge(Step asked, int answer) {
        if (asked.command == RESET && answer != RESET_DONE) {
            int word = frames.uncheckedResponse();
            return word != RESET_DONE && word >> 4 == RESET_DONE >> 4 ? Setup.WRONG_CHIP : Setup.NO_ANSWER;
        } else if (asked.command == (RREG | ID)) {
            return answer < 0 ? Setup.NO_ANSWER : answer >> Byte.SIZE == asked.answer ? Setup.OK : Setup.WRONG_CHIP;
        }
        return asked.answer == ANY_ANSWER || answer == asked.answer ? Setup.OK : Setup.REGISTERS_DIFFER;
    }
}

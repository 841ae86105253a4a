package org.bodybox.host.challenge;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a challenge needs now, in the words that every front end shows.
 *
 * @param actions those that are allowed
 * @param left of the timer; zero if none runs
 */
public record Instruction(Awaits awaits, String say, String detail, List<ChallengeAction> actions, Duration left) {
    /** What must happen for the challenge to move on. */
    public enum Awaits {
        /** To the questions about contraindications. */
        ANSWERS,
        OPERATOR,
        TIMER,
        /** The last step's examination is to begin by itself. */
        BEGINNING,
        MEASUREMENT,
        NOTHING
    }

    static Instruction of(Awaits awaits, String say, String detail, ChallengeAction... actions) {
        return new Instruction(awaits, say, detail, List.of(actions), Duration.ZERO);
    }

    static Instruction timer(Duration left, String say, String detail, ChallengeAction... actions) {
        return new Instruction(Awaits.TIMER, say, detail, List.of(actions), left);
    }

    Instruction allowing(ChallengeAction... more) {
        return new Instruction(
                awaits,
                say,
                detail,
                Stream.concat(actions.stream(), Stream.of(more)).toList(),
                left);
    }

    /** Rounded up, so that a timer that runs never shows zero. */
    public long secondsLeft() {
        return left.plusMillis(999).toSeconds();
    }
}

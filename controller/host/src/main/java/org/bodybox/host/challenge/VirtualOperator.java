package org.bodybox.host.challenge;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.bodybox.host.challenge.Instruction.Awaits;
import org.bodybox.host.session.FaultList;
import org.bodybox.host.session.HostLoop;

/** Stands in for the operator of a virtual cabin. It never overrides, and gives one bronchodilator. */
public final class VirtualOperator {
    private VirtualOperator() {}

    /**
     * Answers this instruction. It clears {@code host-lost}, which a reconnect resolves, and no other fault. False if
     * only a person could go on.
     */
    public static boolean act(HostLoop loop, LedChallenge challenge, Instruction now) throws IOException {
        if (loop.faults().needingPerson().isPresent() || !challenge.problem().isEmpty() || loop.givenUp(false)) {
            return false;
        } else if (!loop.client().connected() || !loop.caughtUp()) {
            return true;
        }
        if (challenge.obstructed()) {
            loop.abort();
            loop.await(() -> !loop.examining(), () -> false);
        } else if (loop.stateIs("paused")) {
            loop.clear(FaultList.NOTHING_SEEN);
            loop.client().resume();
        } else if (now.awaits() == Awaits.ANSWERS) {
            challenge.answer(List.of());
        } else if (now.awaits() == Awaits.TIMER) {
            challenge.act(ChallengeAction.SKIP, "", "");
        } else if (now.awaits() == Awaits.OPERATOR) {
            Optional<ChallengeAction> choice =
                    choose(now, challenge.folder().log().last());
            if (choice.isEmpty()) {
                return false;
            }
            challenge.act(choice.get(), "", "");
        }
        return true;
    }

    private static Optional<ChallengeAction> choose(Instruction now, LedStep last) {
        return now.actions().stream()
                .filter(action -> switch (action) {
                    case DOSE, GIVEN, END -> true;
                    case BRONCHODILATOR -> last.kind() != LedStep.Kind.RECOVERY;
                    case MEASURE -> last.results().isEmpty();
                    case OVERRIDE, SYMPTOMS, SKIP -> false;
                })
                .findFirst();
    }
}

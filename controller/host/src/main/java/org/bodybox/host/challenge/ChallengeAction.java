package org.bodybox.host.challenge;

/** What an operator can do in a challenge. The {@link Instruction} lists those that are allowed. */
public enum ChallengeAction {
    DOSE("d", "Begin the inhalation"),
    GIVEN("g", "It was given"),
    BRONCHODILATOR("b", "A bronchodilator was given"),
    MEASURE("m", "Measure now"),
    OVERRIDE("o", "Override"),
    SYMPTOMS("s", "Symptoms"),
    END("e", "End the doses"),
    /** On a virtual cabin only. */
    SKIP("w", "Skip the wait");

    private final String letter;
    private final String label;

    ChallengeAction(String letter, String label) {
        this.letter = letter;
        this.label = label;
    }

    /** Its key at a terminal. */
    public String letter() {
        return letter;
    }

    public String label() {
        return label;
    }
}

package org.bodybox.host.challenge;

/** Why no further dose is given. None can be overridden. */
public enum StopRule {
    FEV1_FALL("FEV1 fell by 20% or more"),
    NO_FEV1("A step gave no acceptable FEV1"),
    SYMPTOMS("The operator reported symptoms"),
    DILUENT("FEV1 fell after each of two inhalations of the diluent"),
    TOO_LONG("Too much time has passed since the last step"),
    OPERATOR("The operator ended the doses"),
    LAST_DOSE("The protocol's last dose was given");

    private final String text;

    StopRule(String text) {
        this.text = text;
    }

    public String text() {
        return text;
    }
}

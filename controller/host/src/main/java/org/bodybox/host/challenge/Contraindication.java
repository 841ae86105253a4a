package org.bodybox.host.challenge;

/** What the operator is asked before a challenge. A stored challenge names each by its key. */
public enum Contraindication {
    WHEEZE("Wheeze or breathlessness today"),
    HYPERTENSION("Uncontrolled hypertension"),
    ANEURYSM("A known aortic aneurysm"),
    INFARCTION("Heart attack or stroke within 3 months"),
    PREGNANCY("Pregnancy"),
    EYE_SURGERY("Recent eye surgery"),
    CHOLINESTERASE_INHIBITOR("Takes a cholinesterase inhibitor"),
    NO_RESCUE("Bronchodilator or doctor out of reach");

    private final String text;

    Contraindication(String text) {
        this.text = text;
    }

    public String key() {
        return Keys.of(this);
    }

    public String text() {
        return text;
    }
}

package org.bodybox.firmware.examination;

/** Where the examination stands. The object is reused, so copy what must outlast the call. */
public final class Prompt {
    /** The wire carries the name, in lower case. */
    public enum State {
        IDLE,
        RUNNING,
        /** For the operator to start {@link #stage}, or another. */
        WAITING,
        PAUSED
    }

    private State state = State.IDLE;
    private Stage stage = Stage.END;
    private Cue cue = Cue.NONE;
    private int good;
    private int wanted;
    private int tries;
    private boolean changed;

    public State state() {
        return state;
    }

    /** The stage that runs, or comes next. */
    public Stage stage() {
        return stage;
    }

    public Cue cue() {
        return cue;
    }

    /** Accepted breaths or acceptable trials so far. */
    public int good() {
        return good;
    }

    /** How many the stage aims at; more are needed if they disagree. */
    public int wanted() {
        return wanted;
    }

    public int tries() {
        return tries;
    }

    void enter(State newState, Stage newStage) {
        changed |= state != newState || stage != newStage;
        state = newState;
        stage = newStage;
        count(0, 0, 0);
    }

    void cue(Cue newCue) {
        changed |= cue != newCue;
        cue = newCue;
    }

    void count(int newGood, int newWanted, int newTries) {
        changed |= good != newGood || wanted != newWanted || tries != newTries;
        good = newGood;
        wanted = newWanted;
        tries = newTries;
    }

    boolean takeChange() {
        boolean was = changed;
        changed = false;
        return was;
    }
}

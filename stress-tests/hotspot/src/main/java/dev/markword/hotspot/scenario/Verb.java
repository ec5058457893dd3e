package dev.markword.hotspot.scenario;

/** What a step does. */
public enum Verb {
    NEW("new OBJECT"),
    SHOW("show OBJECT"),
    INTERRUPT("interrupt THREAD"),
    ENTER("THREAD enter OBJECT"),
    EXIT("THREAD exit OBJECT"),
    TOUCH("THREAD touch OBJECT"),
    HASH("THREAD hash OBJECT"),
    WAIT("THREAD wait OBJECT"),
    AWAIT("THREAD await OBJECT"),
    NOTIFY("THREAD notify OBJECT"),
    NOTIFY_ALL("THREAD notifyAll OBJECT"),
    END("THREAD end");

    static final String THREAD = "THREAD";
    static final String OBJECT = "OBJECT";

    private final String form;

    Verb(String form) {
        this.form = form;
    }

    /** Whether a thread of the scenario does it, rather than the replay itself. */
    public boolean isActed() {
        return form.startsWith(THREAD);
    }

    /** How the step is written, with placeholders for its names. */
    String form() {
        return form;
    }

    String word() {
        return form.split(" ", -1)[isActed() ? 1 : 0];
    }

    @Override
    public String toString() {
        return word();
    }
}

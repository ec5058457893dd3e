package dev.markword.weaver.runtime;

/** The rewriting that a running program can call for. */
public interface Weaver {
    /** The JVM shows a hidden class to no agent, so its bytes are caught on their way there. */
    byte[] rewriteHidden(byte[] bytes);

    /** Once this returns, the JDK's readers and writers take the engine's lock if their {@code lock} has one. */
    void makeReadersAndWritersDispatch();
}

package dev.markword.suite.weaver;

/** Apart from {@link Woven}, because the agent keeps the lock of a cloneable object in another way. */
final class WovenCloneable extends Woven implements Cloneable {
    Sections copy() {
        try {
            return (Sections) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}

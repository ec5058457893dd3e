package library;

/** It publishes by a plain flag, which is sound only if its package is trusted. */
public class Mailbox {
    private int letter;
    private boolean full;

    public void put(int value) {
        letter = value;
        full = true;
    }

    public int takeOr(int otherwise) {
        return full ? letter : otherwise;
    }
}

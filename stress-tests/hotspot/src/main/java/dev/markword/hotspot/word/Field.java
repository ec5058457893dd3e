package dev.markword.hotspot.word;

/** A run of bits in a mark word, from bit {@code shift} upwards, and the value found there. */
public record Field(Kind kind, int shift, int width, long value) {
    private static final int WIDEST_IN_BINARY = 4;

    /** What the bits are for. */
    public enum Kind {
        LOCK("lock", "01 unlocked or biased, 00 thin, 10 inflated, 11 marked"),
        BIAS("bias", "1 if the word is in the biased format"),
        SELF_FORWARDED("fwd", "set by a collector that failed to move the object"),
        AGE("age", "young collections survived"),
        EPOCH("epoch", "the bias is valid while this equals the class's epoch"),
        THREAD("thread", "the owner of the bias; 0 is nobody yet"),
        HASH("hash", "the identity hash; 0 is none yet"),
        CLASS("class", "the compressed class pointer"),
        RECORD("record", "the lock record, which holds the displaced word"),
        MONITOR("monitor", "the monitor, which holds the displaced word"),
        FORWARDING("forwarding", "the collector's own data"),
        UNUSED("unused", "");

        private final String label;
        private final String meaning;

        Kind(String label, String meaning) {
            this.label = label;
            this.meaning = meaning;
        }

        public String meaning() {
            return meaning;
        }

        @Override
        public String toString() {
            return label;
        }
    }

    /** The field's bits, all of them. */
    public String binary() {
        String digits = Long.toBinaryString(value);
        return "0".repeat(width - digits.length()) + digits;
    }

    /** Binary for a few bits, else hex. A pointer reads as the address, whose alignment frees the bits below. */
    public String text() {
        boolean pointer = kind == Kind.RECORD || kind == Kind.MONITOR;
        return width <= WIDEST_IN_BINARY ? binary() : "0x" + Long.toHexString(pointer ? value << shift : value);
    }

    @Override
    public String toString() {
        return kind + ":" + text();
    }
}

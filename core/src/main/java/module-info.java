/**
 * HotSpot's biased, thin and inflated locks as a library. It needs {@code java.base} alone.
 *
 * @see dev.markword.MarkWordLock
 */
module dev.markword {
    requires static jdk.jfr;
    requires static org.jspecify;

    exports dev.markword;
}

package dev.markword.objects.check;

/** The sequential object gives no answer. The message says why. */
final class Undecided extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** It gives several. */
    final boolean unsteady;

    Undecided(String reason, boolean unsteady) {
        super(reason, null, false, false);
        this.unsteady = unsteady;
    }
}

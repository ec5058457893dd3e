package dev.markword.contracts.subject;

/** The class that the user named cannot be tested. The message goes on from its name, and gives the way out. */
final class UnfitClassException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    UnfitClassException(String problem) {
        super(problem);
    }
}

package dev.markword.objects.subject;

/** The class cannot be checked as it was asked. The message names the option, the cause and the way out. */
public final class UnfitObjectException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnfitObjectException(String option, String className, String fault) {
        super(option + " " + className + " " + fault);
    }
}

package dev.markword.weaver;

/** The agent cannot start as it was asked to. The message is one line for the user. */
final class UsageException extends Exception {
    private static final long serialVersionUID = 1;

    final String problem;

    UsageException(String problem) {
        super(problem);
        this.problem = problem;
    }
}

package dev.markword.client;

/** The explorer knows it by its simple name, and leaves the steps of what has it out of witnesses. */
@interface Harness {
    boolean orders();
}

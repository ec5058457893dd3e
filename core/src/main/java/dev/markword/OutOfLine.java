package dev.markword;

/**
 * Keeps the static methods of a subclass from being inlined, as C2 inlines no method of an exception's class into other code. A
 * library has no annotation for that. JDK 17 would otherwise copy every slow path that has run a hundred times into each caller, whose
 * fast path then spills its registers, and which becomes too large to be inlined itself.
 */
@SuppressWarnings("serial") // there is no instance
abstract class OutOfLine extends Error {}

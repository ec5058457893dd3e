package dev.markword.runner.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Skips a test, with a stated reason, where it cannot mean anything. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Requires {
    /** Classes with a public no-argument constructor. They are evaluated in the JVM under test. */
    Class<? extends Precondition>[] value();
}

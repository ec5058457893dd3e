package dev.markword.runner.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The JVMs that a test needs: it runs at least once in each, and must reach its paths in each. A value is a list of
 * flags with spaces between them. The empty string is a JVM with no added flag, which is also the default.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Forks {
    String[] value();
}

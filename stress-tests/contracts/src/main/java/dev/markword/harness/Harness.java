package dev.markword.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks scaffolding for the explorer, which leaves it out of witnesses and does not weaken it. Its accesses see the
 * latest write and order nothing, so they cannot stand in for an ordering that the lock lacks.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Harness {
    /** Whether it synchronizes as written, because the test relies on one step happening before another. */
    boolean orders() default false;
}

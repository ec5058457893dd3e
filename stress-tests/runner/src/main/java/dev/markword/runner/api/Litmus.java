package dev.markword.runner.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Places a test in the litmus matrix. The cell is about the outcome that sequential consistency rules out. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Litmus {
    /** The row, such as {@code "message passing"}. */
    String shape();

    /** The column: how the actors synchronize, such as {@code "two locks"}. */
    String sync();

    /** The id of the outcome that shows the reordering, such as {@code "1, 0"}. */
    String reordered();
}

package dev.markword.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a Jupiter test under the Java memory model, in one order of its threads after another, until one fails.
 *
 * <pre>{@code
 * @Explore
 * @Test
 * void countsEveryVisit() throws InterruptedException { ... }
 * }</pre>
 *
 * <p>The test runs in a second JVM, which all such tests share. Each execution has a new instance, and the whole life
 * cycle from {@code @BeforeAll} to {@code @AfterAll}. The test fails if it throws, if an exception ends one of its threads,
 * if it deadlocks or spins for ever, or if it cannot be explored.
 *
 * <p>On a class it stands for every test, those of nested classes included. The annotation nearest to a test counts.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
@ExtendWith(ExploreExtension.class)
public @interface Explore {
    /**
     * For how long to search, such as {@code "90s"}. A search ends sooner when it fails or has tried everything. It goes on
     * for up to five times as long again if it has not had the 100 executions that a pass needs.
     */
    String budget() default "10s";

    /**
     * The longest that a thread which could run is held up. A timeout of up to so long races with other threads; a longer
     * one expires only when none can get on.
     */
    String stall() default "1s";

    /** Whether a data race on a field outside trusted code fails the test. */
    boolean races() default false;

    /** Packages whose accesses are taken for sequentially consistent, and whose insides are left out of witnesses. */
    String[] trust() default {};

    /** The most threads in one execution. */
    int maxThreads() default 1000;

    /** The most steps in one execution. */
    long maxSteps() default 10_000_000;

    /** The seed of the search's random choices. A negative one stands for a new seed in each run. */
    long seed() default -1;

    /** The token of a failure, to run that one execution in place of a search. */
    String replay() default "";
}

package dev.markword.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.opentest4j.AssertionFailedError;

class ExploreTest {
    private static final AtomicInteger SET_UPS_IN_THIS_JVM = new AtomicInteger();

    @Explore(budget = "10m")
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Counting {
        int count = -1;

        @BeforeEach
        void reset() {
            SET_UPS_IN_THIS_JVM.incrementAndGet();
            count = 0;
        }

        /** The first test waits for the fork to start, which takes longer than this. */
        @Test
        @Timeout(1)
        void assumes() {
            assumeTrue(count > 0, "no count");
        }

        @TestFactory
        Stream<DynamicTest> builds() {
            return Stream.of(DynamicTest.dynamicTest("counts", () -> countTwice(true)));
        }

        @RepeatedTest(2)
        void joins() throws InterruptedException {
            countTwice(true);
        }

        @ParameterizedTest
        @ValueSource(booleans = {true, false})
        void takesTurns(boolean inTurn) throws InterruptedException {
            countTwice(inTurn);
        }

        void countTwice(boolean inTurn) throws InterruptedException {
            Thread other = new Thread(() -> count++);
            other.start();
            if (inTurn) {
                other.join();
            }
            count++;
            other.join();
            assertEquals(2, count);
        }
    }

    static class Limited {
        int count;

        @Test
        @Explore(maxSteps = 50)
        void takesTooManySteps() throws InterruptedException {
            Thread other = new Thread(() -> count++);
            other.start();
            for (int i = 0; i < 1000; i++) {
                count++;
            }
            other.join();
            assertThat(count).isPositive();
        }
    }

    @Test
    void aFailureHasTheTestsOwnExceptionAndALineThatReplaysIt() {
        Map<String, Object> ends = run(Counting.class, Map.of());

        assertThat(ends.remove("takesTurns(boolean)[2]"))
                .isInstanceOfSatisfying(AssertionFailedError.class, failure -> {
                    assertThat(failure).hasMessageContainingAll("Witness of exception", "plain write", "invocation #2");
                    assertThat(failure.getCause()).isInstanceOfSatisfying(AssertionFailedError.class, own -> {
                        assertThat(own.getActual().getValue()).isEqualTo(1);
                        assertThat(own.getStackTrace())
                                .anyMatch(frame -> frame.getMethodName().equals("countTwice"));
                    });
                    Matcher line = Pattern.compile("\nReplay: -Dmarkword.replay=(\\S{1,120})$")
                            .matcher(failure.getMessage());
                    assertThat(line.find()).as(failure.getMessage()).isTrue();

                    Map<String, Object> replayed = run(Counting.class, Map.of("markword.replay", line.group(1)));
                    assertThat((Throwable) replayed.remove("takesTurns(boolean)[2]"))
                            .hasMessage(failure.getMessage());
                    assertThat(replayed.values()).containsOnly("another test is being replayed");
                });
        assertThat((Throwable) ends.remove("assumes()")).hasMessage("Assumption failed: no count");
        assertThat(ends)
                .isEqualTo(Map.of(
                        "builds()[1]", "passed",
                        "joins()[1]", "passed",
                        "joins()[2]", "one search stands for all repetitions",
                        "takesTurns(boolean)[1]", "passed"));
        assertThat(SET_UPS_IN_THIS_JVM).hasValue(0);
    }

    @Test
    @Tag("matrix")
    void aTestThatCannotBeExploredIsNotGreen() {
        assertThat((Throwable) run(Limited.class, Map.of()).get("takesTooManySteps()"))
                .isInstanceOf(AssertionFailedError.class)
                .hasMessageStartingWith("Inconclusive: not explored: ")
                .hasMessageContaining("@Explore's maxSteps");
    }

    /** Returns for each test its exception, why it was skipped, or the word "passed". */
    private static Map<String, Object> run(Class<?> tests, Map<String, String> parameters) {
        Map<String, Object> ends = new TreeMap<>();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(tests))
                                .configurationParameters(parameters)
                                .build(),
                        new TestExecutionListener() {
                            @Override
                            public void executionSkipped(TestIdentifier test, String reason) {
                                ends.put(test.getLegacyReportingName(), reason);
                            }

                            @Override
                            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                                if (test.isTest() || result.getThrowable().isPresent()) {
                                    ends.put(
                                            test.getLegacyReportingName(),
                                            result.getThrowable()
                                                    .map(Object.class::cast)
                                                    .orElse("passed"));
                                }
                            }
                        });
        return ends;
    }
}

package org.example;

import dev.markword.junit.StressTests;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class SemaphoreLockTest {
    @TestFactory
    Stream<DynamicTest> keepsTheLockContract() throws InterruptedException {
        return StressTests.ofLock(SemaphoreLock.class).budget(Duration.ofMinutes(1)).run();
    }

    @TestFactory
    Stream<DynamicTest> passesItsOwnStressTests() throws InterruptedException {
        return StressTests.ofSuiteWith(GuardedCounter.class).budget(Duration.ofSeconds(10)).run();
    }
}

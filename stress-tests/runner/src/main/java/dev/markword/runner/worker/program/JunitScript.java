package dev.markword.runner.worker.program;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/** Has the JUnit Platform run one test, with its whole life cycle from {@code @BeforeAll} to {@code @AfterAll}. */
final class JunitScript extends ProgramScript {
    private final Launcher launcher = JunitPlatform.LAUNCHER;
    private final LauncherDiscoveryRequest request;

    JunitScript(String uniqueId) {
        request = JunitPlatform.request(List.of(DiscoverySelectors.selectUniqueId(uniqueId)))
                .build();
    }

    /** JUnit loads the test's class through the thread's context loader. */
    @Override
    public void run(ClassLoader loader) throws Throwable {
        Report report = new Report();
        launcher.execute(request, report);
        if (report.failure != null) {
            throw report.failure;
        } else if (report.passed) {
            noteRun();
        } else if (report.skip != null) {
            noteSkip(report.skip);
        } else {
            noteLoss();
        }
    }

    private static final class Report implements TestExecutionListener {
        private @Nullable Throwable failure;
        private @Nullable String skip;
        private boolean passed;

        @Override
        public void executionSkipped(TestIdentifier test, @Nullable String reason) {
            skip = reason == null || reason.isBlank() ? "it is disabled" : reason;
        }

        @Override
        public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            switch (result.getStatus()) {
                case SUCCESSFUL -> passed |= test.isTest();
                case ABORTED ->
                    skip = result.getThrowable().map(Throwable::getMessage).orElse("an assumption failed");
                case FAILED -> {
                    if (failure == null) {
                        failure = result.getThrowable().orElseGet(() -> new AssertionError("JUnit gave no cause"));
                    }
                }
            }
        }
    }
}

package dev.markword.weaver.libraries;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs those tests of a package whose ids match a pattern, and writes {@code results.tsv}. */
public final class RunTests {
    private RunTests() {}

    public static void main(String[] args) throws Exception {
        Pattern chosen = Pattern.compile(args[1]);
        PostDiscoveryFilter filter = test -> FilterResult.includedIf(
                chosen.matcher(test.getUniqueId().toString()).matches());
        var request = LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectPackage(args[0]))
                .filters(filter)
                .build();
        try (PrintStream results = new PrintStream("results.tsv", StandardCharsets.UTF_8)) {
            LauncherFactory.create().execute(request, new TestExecutionListener() {
                @Override
                public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                    if (test.isTest() || result.getThrowable().isPresent()) {
                        String thrown = result.getThrowable()
                                .map(cause -> " " + cause.getClass().getName())
                                .orElse("");
                        results.println(test.getUniqueId() + "\t" + result.getStatus() + thrown);
                        result.getThrowable().ifPresent(cause -> cause.printStackTrace(System.out));
                    }
                }
            });
        }
        System.exit(0);
    }
}

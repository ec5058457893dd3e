package dev.markword.weaver;

import dev.markword.weaver.classes.ClassRegistry;
import dev.markword.weaver.runtime.Bridge;
import dev.markword.weaver.runtime.CompilerDirective;
import dev.markword.weaver.runtime.JvmArguments;
import dev.markword.weaver.runtime.Rehearsal;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** What {@code -javaagent:markword-agent.jar=OPTIONS} starts. */
public final class Agent {
    private static final int USAGE = 2;

    private Agent() {}

    public static void premain(@Nullable String arguments, Instrumentation instrumentation) throws Exception {
        try {
            start(Options.parse(arguments), instrumentation);
        } catch (UsageException e) {
            System.err.println("markword-agent: " + ReportFile.printable(e.problem));
            System.exit(USAGE);
        }
    }

    private static void start(Options options, Instrumentation instrumentation) throws Exception {
        if (Bridge.isInstalled()) {
            throw new UsageException("the agent is given twice; join the options in one -javaagent flag");
        }
        Transformer transformer = new Transformer(options.scope(), instrumentation);
        Rehearsal rehearsal = Rehearsal.prepare(transformer::loadRewriter);
        Transformer.requireKnownJdk();
        if (options.report() != null) {
            ReportFile.writeAtExit(options.report(), options.scope(), ClassRegistry.keepHistory());
        }
        Bridge.install(instrumentation, transformer);
        CompilerDirective.add();
        rehearsal.run();
        for (String warning : Warnings.of(JvmArguments.all(), transformer.start())) {
            System.err.println("markword-agent: " + ReportFile.printable(warning));
        }
    }
}

package dev.markword.runner;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.markword.runner.fork.Fork;
import dev.markword.runner.fork.ForkLostException;
import dev.markword.runner.fork.Launcher;
import dev.markword.runner.plan.Job;
import dev.markword.runner.worker.Reply;
import dev.markword.runner.worker.Request;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/**
 * Hands the tests that are still open to jcstress's own matrix, once for each set of flags that they ask for. jcstress
 * cannot run a test with more actors than CPUs, so such a test keeps the result of the first pass.
 */
final class DeepPass {
    private final Sampling run;
    private final boolean limited;
    private final AtomicInteger cells = new AtomicInteger();

    /** Prepares a pass that fits the budget or, if it is not limited, takes jcstress's default preset. */
    DeepPass(Sampling run, boolean limited) {
        this.run = run;
        this.limited = limited;
    }

    String position() {
        return "jcstress's matrix, " + cells.get() + " forks done";
    }

    void run() throws InterruptedException {
        List<Job> jobs = run.ledger().open().stream()
                .filter(job -> job.test().threads() <= run.cpus().count())
                .toList();
        int jobsLeft = jobs.size();
        for (List<Job> group :
                jobs.stream().collect(Collectors.groupingBy(Job::flags)).values()) {
            long millis = run.budget().left() * group.size() / jobsLeft;
            jobsLeft -= group.size();
            Set<Job> missed = new LinkedHashSet<>(group);
            if (millis > 0 && !run.calledOff()) {
                runWithList(group, millis, missed);
            }
            String reason = "the run ended before jcstress's matrix came to it";
            missed.forEach(job -> record(job, "jcstress", List.of(), Reply.Slice.empty(Reply.End.STUCK, reason, "")));
        }
    }

    /** jcstress reads only the first test list on the class path, so it gets one that has just these tests. */
    private void runWithList(List<Job> group, long millis, Set<Job> missed) throws InterruptedException {
        try {
            Path front = Files.createTempDirectory("markword");
            Path list = Files.createDirectory(front.resolve("META-INF")).resolve("TestList");
            try {
                Files.write(list, group.stream().map(job -> job.test().listed()).toList(), UTF_8);
                runMatrix(group, front, millis, missed);
            } finally {
                for (Path path : List.of(list, front.resolve("META-INF"), front)) {
                    Files.deleteIfExists(path);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void runMatrix(List<Job> group, Path front, long millis, Set<Job> missed) throws InterruptedException {
        Map<String, Job> byName =
                group.stream().collect(Collectors.toMap(job -> job.test().name(), job -> job));
        long leftAtEnd = run.budget().left() - millis;
        Launcher launcher = run.launcher().alsoCalledOff(() -> run.budget().left() <= leftAtEnd);
        try (Fork fork = launcher.startPlain(flags(group), front)) {
            Reply reply =
                    fork.ask(new Request.Matrix(limited ? millis : 0, run.cpus().count()));
            for (; reply instanceof Reply.Cell cell; reply = fork.next()) {
                Job job = Objects.requireNonNull(byName.get(cell.test()));
                missed.remove(job);
                cells.incrementAndGet();
                record(job, cell.mode(), cell.flags(), cell.slice());
            }
        } catch (ForkLostException e) {
            if (e.fate() != ForkLostException.Fate.CALLED_OFF) {
                Reply.End end = e.fate() == ForkLostException.Fate.SILENT ? Reply.End.STUCK : Reply.End.DIED;
                Reply.Slice broken = Reply.Slice.empty(end, "jcstress broke down: " + e.reason(), e.output());
                group.forEach(job -> record(job, "jcstress", List.of(), broken));
            }
        }
    }

    /** jcstress reads its list in the default charset, which on Java 17 depends on the locale. */
    private static List<String> flags(List<Job> group) {
        List<String> flags = new ArrayList<>(group.get(0).flags());
        if (!group.stream()
                .allMatch(job -> US_ASCII.newEncoder().canEncode(job.test().listed()))) {
            flags.add("-Dfile.encoding=UTF-8");
        }
        return flags;
    }

    private void record(Job job, String mode, List<String> flags, Reply.Slice slice) {
        run.ledger().record(job, new Tally.Setting(mode, flags, true), slice);
    }
}

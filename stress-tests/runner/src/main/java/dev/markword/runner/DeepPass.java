package dev.markword.runner;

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

                Files.write(
                        list,
                        group.stream().map(job -> ascii(job.test().listed())).toList());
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
        try (Fork fork = launcher.startPlain(group.get(0).flags(), front)) {
            Reply reply = fork.ask(new Request.Matrix(limited ? millis : 0));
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

    /** The record counts characters, so each must stay one in any charset. Only descriptions are likely to change. */
    private static String ascii(String listed) {
        StringBuilder text = new StringBuilder();
        listed.chars().forEach(c -> text.append(c < 128 ? (char) c : '_'));
        return text.toString();
    }

    private void record(Job job, String mode, List<String> flags, Reply.Slice slice) {
        run.ledger().record(job, new Tally.Setting(mode, flags, true), slice);
    }
}

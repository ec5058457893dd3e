package dev.markword.explorer.differential;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** What stands around a statement, of whatever kind. Most have nothing, as locks hide races and threads cost steps. */
enum Setting {
    BARE(24, "", "%s"),
    SYNCHRONIZED(3, "", "synchronized (this) { %s }"),
    LOCKED(1, "final Lock lock = new ReentrantLock();", "lock.lock(); try { %s } finally { lock.unlock(); }"),
    IN_A_STREAM(1, "", "Stream.of(0).forEach(unused -> { %s });"),
    IN_A_THREAD(1, """
            static void runAndJoin(Runnable task) {
                Thread thread = new Thread(task);
                thread.start();
                try { thread.join(); } catch (InterruptedException e) { throw new AssertionError(e); }
            }""", "runAndJoin(() -> { %s });");

    /** Each setting, as often as its weight. */
    static final List<Setting> WEIGHTED = Stream.of(values())
            .flatMap(setting -> Collections.nCopies(setting.weight, setting).stream())
            .toList();

    /** What the program has to declare for it. */
    final String members;

    private final int weight;
    private final String template;

    Setting(int weight, String members, String template) {
        this.weight = weight;
        this.members = members;
        this.template = template;
    }

    String around(String statement) {
        return template.replace("%s", statement);
    }
}

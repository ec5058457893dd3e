package dev.markword.weaver.process;

import static dev.markword.weaver.process.Jvm.agent;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which lock hurts, and where. Every time here is a lower bound that the program makes sure of. */
class ContentionIT {
    private static final String MAIN = """
            package app;

            public class Main {
                static class Hot {
                    synchronized void work() {}
                }

                static class Cold {
                    synchronized void nap() throws Exception {
                        wait(1);
                    }
                }

                static class Stuck {
                    static synchronized void enter() {}
                }

                static Thread blocked(Runnable entry) {
                    Thread thread = new Thread(entry);
                    thread.start();
                    while (java.util.concurrent.locks.LockSupport.getBlocker(thread) == null) {
                        Thread.yield();
                    }
                    return thread;
                }

                static void early(Hot hot) {
                    hot.work();
                }

                static void late(Hot hot) {
                    synchronized (hot) {}
                }

                public static void main(String[] args) throws Exception {
                    Hot hot = new Hot();
                    Thread[] threads = new Thread[3];
                    synchronized (hot) {
                        threads[0] = blocked(() -> early(hot));
                        threads[1] = blocked(() -> early(hot));
                        Thread.sleep(100);
                        threads[2] = blocked(() -> late(hot));
                        hot.work();
                        Thread.sleep(25);
                    }
                    for (Thread thread : threads) {
                        thread.join();
                    }
                    Cold cold = new Cold();
                    for (int i = 0; i < 30; i++) {
                        cold.nap();
                    }
                    synchronized (Stuck.class) {
                        blocked(Stuck::enter);
                        Thread.sleep(5);
                        System.exit(0);
                    }
                }
            }
            """;

    @TempDir
    static Path folder;

    private static List<Map<String, String>> report;

    @BeforeAll
    static void run() throws Exception {
        Jvm jvm = new Jvm(folder);
        jvm.compile(Map.of("app/Main", MAIN));
        jvm.run(agent("include=app,report=report"), "-XX:StartFlightRecording=filename=run.jfr", "app.Main")
                .quietOutput();
        report = jvm.readTable("report");
    }

    @Test
    void theLongestBlockedComeFirst() {
        assertThat(report.stream().map(line -> -number(line, "blocked ms")).toList())
                .isSorted();
        assertThat(report.subList(0, 2).stream().map(line -> line.get("class")))
                .containsExactlyInAnyOrder("app.Main$Hot", "app.Main$Stuck");
    }

    @Test
    void aContendedClassHasItsTimeAndItsSites() {
        Map<String, String> hot = line("app.Main$Hot");
        assertThat(number(hot, "blocked ms")).isGreaterThanOrEqualTo(2 * 125 + 25);
        assertThat(hot).containsEntry("contended entries", "3").containsEntry("waits", "0");
        assertThat(hot.get("note")).startsWith("contended");
        assertThat(hot.get("worst call sites").split("; "))
                .satisfiesExactly(
                        worst -> assertThat(worst)
                                .endsWith(" ms at app.Main$Hot.work(Main.java:5) from app.Main.early(Main.java:28)"),
                        next -> assertThat(next).contains(" ms at app.Main.late(Main.java:32) from "));
    }

    @Test
    void waitsAreNoContention() {
        Map<String, String> cold = line("app.Main$Cold");
        assertThat(number(cold, "waited ms")).isGreaterThanOrEqualTo(30);
        assertThat(cold)
                .containsAllEntriesOf(Map.of(
                        "waits",
                        "30",
                        "blocked ms",
                        "0.0",
                        "contended entries",
                        "0",
                        "note",
                        "",
                        "worst call sites",
                        ""));
    }

    @Test
    void aThreadThatIsStillBlockedCounts() {
        assertThat(number(line("app.Main$Stuck"), "blocked ms")).isGreaterThanOrEqualTo(5);
    }

    @Test
    void theFlightRecorderHasTheEntriesUnderItsOwnEvent() throws Exception {
        assertThat(RecordingFile.readAllEvents(folder.resolve("run.jfr")))
                .filteredOn(event -> event.getEventType().getName().equals("jdk.JavaMonitorEnter")
                        && event.getClass("monitorClass").getName().equals("app.Main$Hot"))
                .hasSize(3)
                .allSatisfy(event -> {
                    assertThat(event.getDuration()).isGreaterThan(Duration.ofMillis(20));
                    assertThat(event.getStackTrace().getFrames())
                            .anyMatch(frame -> frame.getMethod().getName().matches("early|late"));
                });
    }

    private static Map<String, String> line(String name) {
        return report.stream()
                .filter(line -> name.equals(line.get("class")))
                .findFirst()
                .orElseThrow();
    }

    private static double number(Map<String, String> line, String column) {
        return Double.parseDouble(line.get(column));
    }
}

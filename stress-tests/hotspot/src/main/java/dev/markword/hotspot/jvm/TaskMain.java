package dev.markword.hotspot.jvm;

import dev.markword.hotspot.InvalidInputException;
import dev.markword.hotspot.ObservationException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;

/** The forked side of {@link Jvm}. It answers in a file, since the JVM and JOL print warnings on both streams. */
final class TaskMain {
    private TaskMain() {}

    /** Takes the file of the task and the file for its result. */
    public static void main(String[] args) throws IOException, ClassNotFoundException {
        ProcessHandle.current().parent().ifPresent(TaskMain::haltAfter);
        Task<?> task = (Task<?>) read(Path.of(args[0]));
        Files.delete(Path.of(args[0]));
        write(Path.of(args[1]), resultOf(task));
        Runtime.getRuntime().halt(0);
    }

    private static void haltAfter(ProcessHandle parent) {
        var unused = parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1));
    }

    private static Serializable resultOf(Task<?> task) {
        try {
            return task.run();
        } catch (InvalidInputException | ObservationException e) {
            return e;
        }
    }

    static Object read(Path file) throws IOException, ClassNotFoundException {
        try (var in = new ObjectInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            return in.readObject();
        }
    }

    static void write(Path file, Serializable value) throws IOException {
        try (var out = new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.writeObject(value);
        }
    }
}

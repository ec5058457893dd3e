package dev.markword.cli;

import static java.nio.charset.Charset.defaultCharset;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** A finished {@code markword} command that ran in the tests' own JVM, and so must be given absolute paths. */
public record InProcess(int exitCode, String out, String err) {
    /** Commands take turns, since each borrows the standard streams. */
    public static synchronized InProcess markword(String... arguments) {
        PrintStream realOut = System.out;
        PrintStream realErr = System.err;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        System.setOut(new PrintStream(out, true, defaultCharset()));
        System.setErr(new PrintStream(err, true, defaultCharset()));
        try {
            int exitCode = Main.commandLine().execute(arguments);
            return new InProcess(exitCode, out.toString(defaultCharset()), err.toString(defaultCharset()));
        } finally {
            System.setOut(realOut);
            System.setErr(realErr);
        }
    }
}

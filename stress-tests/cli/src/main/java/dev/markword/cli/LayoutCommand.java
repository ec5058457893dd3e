package dev.markword.cli;

import dev.markword.hotspot.InvalidInputException;
import dev.markword.hotspot.layout.LayoutView;
import dev.markword.hotspot.layout.WordView;
import dev.markword.hotspot.word.WordLayout;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code markword layout}. */
@Command(
        name = "layout",
        description = "Show the header, fields and padding of a class's objects, or decode a mark word.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class LayoutCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "CLASS|WORD",
            description = "A class (java.util.HashMap), an array (long[4]), or a mark word in hex (0x5).")
    private String subject;

    @Option(
            names = "--class-path",
            paramLabel = "CLASSPATH",
            description = "Where to look for the class, besides the JDK and the kit. Default: this folder.")
    private String classPath = ".";

    @Mixin
    private JavaOption java;

    @Option(
            names = "--as",
            paramLabel = "64|32|jdk25|compact",
            description = "The layout to decode a word in. Default: each that it fits.")
    private @Nullable String layout;

    @Override
    public void run() {
        lines().forEach(spec.commandLine().getOut()::println);
    }

    private List<String> lines() {
        if (WordView.isWord(subject)) {
            return WordView.of(
                    subject, layout == null ? List.of(WordLayout.values()) : List.of(WordLayout.named(layout)));
        }
        if (layout != null) {
            throw new InvalidInputException(
                    "--as is for a mark word, and " + subject + " is none; start a word with 0x");
        }
        return LayoutView.of(java.jvm(), subject, classPath);
    }
}

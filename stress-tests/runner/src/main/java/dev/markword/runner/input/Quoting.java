package dev.markword.runner.input;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a command so that a shell hands each word on as it is. */
public enum Quoting {
    POSIX("[\\w@%+=:,./-]+") {
        @Override
        String quote(String word) {
            return "'" + word.replace("'", "'\\''") + "'";
        }
    },
    /** For {@code cmd.exe}, and then for the C runtime, which splits the line that it passes on. */
    WINDOWS("[\\w@+:./\\\\-]+") {
        @Override
        String quote(String word) {
            // Between quotes, cmd.exe minds only a quote and a percent sign. Those stand outside, behind a caret.
            StringBuilder text = new StringBuilder();
            for (Matcher part = Pattern.compile("[\"%]|[^\"%]+|^$").matcher(word); part.find(); ) {
                text.append(
                        switch (part.group()) {
                            case "\"" -> "\\^\"";
                            case "%" -> "^%";
                            default -> '"' + part.group().replaceFirst("\\\\+\\z", "$0$0") + '"';
                        });
            }
            return text.toString();
        }
    };

    private final Pattern needsNoQuotes;

    Quoting(String needsNoQuotes) {
        this.needsNoQuotes = Pattern.compile(needsNoQuotes);
    }

    public static Quoting ofThisSystem() {
        return System.getProperty("os.name", "").startsWith("Windows") ? WINDOWS : POSIX;
    }

    public String line(List<String> words) {
        return words.stream()
                .map(word -> needsNoQuotes.matcher(word).matches() ? word : quote(word))
                .collect(Collectors.joining(" "));
    }

    abstract String quote(String word);
}

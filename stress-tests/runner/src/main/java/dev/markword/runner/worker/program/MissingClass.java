package dev.markword.runner.worker.program;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A class that the user's code needs and the class path lacks. That is bad input, whenever it comes to light. */
public final class MissingClass {
    /** Any other message, such as that of a failed initializer, has a space in it. */
    private static final Pattern ERROR = Pattern.compile(
            "java\\.lang\\.NoClassDefFoundError: (\\S+)($| under the memory model| in (mode|invocation) )");

    private MissingClass() {}

    /** Returns what is wrong and the way out, if a line ends in such an error. */
    public static Optional<String> namedIn(String line) {
        Matcher error = ERROR.matcher(line);
        return error.find()
                ? Optional.of("needs the class " + error.group(1).replace('/', '.')
                        + ", which is missing; add its jar or folder to --class-path")
                : Optional.empty();
    }
}

package dev.markword.objects.check;

import dev.markword.objects.subject.ObjectOptions;
import dev.markword.objects.subject.Profile;
import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One of the two tests of an object.
 *
 * @param profile null until the class has been probed
 */
public record Assignment(
        ObjectOptions options, Size size, @Nullable Profile profile) implements Serializable {
    /** The outcome of a history that breaks no rule. */
    public static final String LEGAL = "linearizable";

    /** What the test of small scenarios must have got through before it can pass. */
    public static final String LEAST = "every pair of the main methods";

    public enum Size {
        SMALL("Small", "Does every small scenario give the results of some order of its calls?"),
        LARGE(
                "Large",
                "Do longer scenarios, also on an object that has been filled, give the results of some order of their calls?");

        final String word;
        public final String question;

        Size(String word, String question) {
            this.word = word;
            this.question = question;
        }
    }

    public String name() {
        return options.className() + "." + size.word.toLowerCase(Locale.ROOT) + "Scenarios";
    }

    public Assignment probed(Profile found) {
        return new Assignment(options, size, found);
    }
}

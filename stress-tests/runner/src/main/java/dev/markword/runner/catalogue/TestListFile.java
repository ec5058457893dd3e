package dev.markword.runner.catalogue;

import dev.markword.results.Declaration;
import dev.markword.results.Expectation;
import dev.markword.runner.input.BadInputException;
import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.util.TestLineReader;

/**
 * Reads one {@code META-INF/TestList}. jcstress's own reader sees only the first list on the class path of the JVM that
 * it runs in, so only its tokenizer is used.
 */
final class TestListFile {
    static final String NAME = "META-INF/TestList";

    /** A description may hold line breaks, so only the tag tells where a record starts. */
    private static final Pattern RECORD_START = Pattern.compile("\\R(?=JCTEST)");

    private TestListFile() {}

    static List<TestEntry> read(URL list) throws IOException {
        return read(list, TestListFile::parse);
    }

    /** Reads the tests' names alone, which every version of jcstress writes first. */
    static List<String> names(URL list) throws IOException {
        return read(list, line -> open(line).nextString());
    }

    private static <T> List<T> read(URL list, Function<String, T> parser) throws IOException {
        String text = Resources.decode(Resources.read(list));
        try {
            return RECORD_START
                    .splitAsStream(text)
                    .filter(line -> !line.isBlank())
                    .map(parser)
                    .toList();
        } catch (PatternSyntaxException e) {
            throw new BadInputException(
                    list + " has the outcome id '" + e.getPattern() + "', which is not a regular expression ("
                            + e.getDescription() + "); escape it in the test's @Outcome",
                    e);
        } catch (IllegalStateException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new BadInputException(
                    list + " is damaged or comes from another jcstress version; " + Catalogue.REBUILD, e);
        }
    }

    private static TestLineReader open(String line) {
        TestLineReader in = new TestLineReader(line);
        if (!in.isCorrect()) {
            throw new IllegalArgumentException("no tag");
        }
        return in;
    }

    private static TestEntry parse(String line) {
        TestLineReader in = open(line);
        String name = in.nextString();
        String binaryName = in.nextString();
        String runner = in.nextString().replaceFirst("^\\.", ""); // as the processor names one with no package
        String question = text(in);
        int actors = strings(in).size();
        boolean termination = in.nextBoolean();
        String listed = line.replace('\r', ' ').replace('\n', ' ');
        return new TestEntry(name, binaryName, runner, question, actors, termination, declarations(in), listed);
    }

    @SuppressWarnings("EnumOrdinal") // the list stores ordinals
    private static List<Declaration> declarations(TestLineReader in) {
        List<Declaration> declared = new ArrayList<>();
        for (int cases = in.nextInt(); cases > 0; cases--) {
            Expectation expect = Expectation.valueOf(Expect.values()[in.nextInt()].name());
            String description = text(in);
            for (String id : strings(in)) {
                declared.add(new Declaration(Pattern.compile(id).pattern(), expect, description));
            }
        }
        return List.copyOf(declared);
    }

    private static List<String> strings(TestLineReader in) {
        return IntStream.range(0, in.nextInt())
                .mapToObj(unused -> in.nextString())
                .toList();
    }

    /** The processor writes an absent text as the word null. */
    private static String text(TestLineReader in) {
        String text = in.nextString();
        return text.equals("null") ? "" : text;
    }
}

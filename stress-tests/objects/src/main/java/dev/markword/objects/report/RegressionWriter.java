package dev.markword.objects.report;

import dev.markword.objects.history.History;
import dev.markword.objects.scenario.Call;
import dev.markword.objects.scenario.Scenario;
import dev.markword.objects.scenario.Series;
import dev.markword.objects.subject.Target;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a scenario as a jcstress test, which accepts the results of its orders and no other. Each thread is an actor, unless
 * an order leaves a call blocked: one actor then starts the threads, and gives up waiting for them.
 */
public final class RegressionWriter {
    /** In the template, a helper follows a line with this and the text by which code uses it. */
    private static final String HELPER = "//: ";

    private final Target target;
    private final Scenario scenario;
    private final boolean mayBlock;
    private final Class<?> type;

    private RegressionWriter(Target target, Scenario scenario, boolean mayBlock) {
        this.target = target;
        this.scenario = scenario;
        this.mayBlock = mayBlock;
        List<Class<?>> declarers = scenario.calls().stream()
                .filter(call -> !call.operation().isWait())
                .<Class<?>>map(target::declarerOf)
                .toList();
        // The least that has all the methods, so that another class can take the object's place.
        this.type = declarers.stream()
                .filter(one -> one.isInterface() && declarers.stream().allMatch(other -> other.isAssignableFrom(one)))
                .findFirst()
                .orElse(target.type());
    }

    /** Takes the story of a failure, and a word for the class's name. */
    public static RegressionTest write(Story story, String sentence, Set<History> legal, String kind) {
        Class<?> named = story.target().named();
        String name = named.getSimpleName() + kind + "Test";
        Scenario scenario = story.scenario();
        boolean mayBlock = legal.stream().anyMatch(History::isStuck);
        int before = scenario.before().size();
        boolean beginsRight = legal.iterator()
                .next()
                .results()
                .subList(0, before)
                .equals(story.history().results().subList(0, before));
        int first = beginsRight ? before : 0;
        String body = new RegressionWriter(story.target(), scenario, mayBlock).body(name, first);
        String home = named.getModule().isNamed() ? "regression" : named.getPackageName();
        List<String> template = List.of(template().split(HELPER, -1));
        String head = template.get(0)
                .replace("PACKAGE", home.isEmpty() ? "" : "package " + home + ";\n\n")
                .replace(
                        "STORY",
                        Stream.concat(story.calls().stream(), Stream.of("", sentence + "."))
                                .map(line -> ("// " + line.replace("\\", "\\\\")).strip())
                                .collect(Collectors.joining("\n")))
                .replace(
                        "OUTCOMES",
                        legal.stream()
                                .map(history -> accepted(history, first))
                                .distinct()
                                .collect(Collectors.joining("\n")));
        boolean unpublished = story.history().text().contains(History.UNFILLED);
        String helpers = helpers(template, body)
                .replace("FILLED_AT_BIRTH", unpublished ? "boolean filled" : "final boolean filled = true");
        return new RegressionTest(
                name + ".java",
                head + body + helpers.replace("FILL_ITEM", unpublished ? "item.filled = true;\n            " : "")
                        + "}\n");
    }

    private static String accepted(History history, int first) {
        String outcome = "["
                + String.join(
                        ", ", history.results().subList(first, history.results().size())) + "]";
        String literal = Pattern.quote(outcome)
                .replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("\r", "\\r");
        return "@Outcome(id = \"" + literal
                + "\", expect = ACCEPTABLE, desc = \"Some order of the calls gives this.\")";
    }

    private String body(String name, int first) {
        int threads = scenario.threads().size();
        StringBuilder text = new StringBuilder("public class " + name + " {\n")
                .append("    private static final int FIRST_SHOWN = " + first + ";\n\n")
                .append("    private final " + type.getCanonicalName() + " object = (" + type.getCanonicalName()
                        + ") make(() -> " + target.construction() + ");\n")
                .append("    private final List<Object> results = " + (mayBlock ? "Collections.synchronizedList" : "")
                        + "(new ArrayList<>(Collections.nCopies("
                        + scenario.calls().size() + ", \"" + History.NOT_BEGUN + "\")));\n");
        if (scenario.calls().contains(Call.AWAIT)) {
            text.append(
                    "    private final java.util.concurrent.CountDownLatch gate = new java.util.concurrent.CountDownLatch(1);\n");
        }
        text.append(method("public " + name + "()", statements(scenario.before(), 0)));
        for (int thread = 0; thread < threads; thread++) {
            text.append(method(
                    (mayBlock ? "private" : "@Actor\n    public") + " void thread" + (thread + 1) + "()",
                    statements(scenario.threads().get(thread), scenario.start(thread))));
        }
        List<String> after = statements(scenario.after(), scenario.start(threads));
        if (!mayBlock) {
            after.add("r.r1 = outcome(true);");
            return text + method("@Arbiter\n    public void after(L_Result r)", after);
        }
        String race = IntStream.rangeClosed(1, threads)
                .mapToObj(thread -> "this::thread" + thread)
                .collect(Collectors.joining(", "));
        return text
                + method("private void after()", after)
                + method(
                        "@Actor\n    public void race(L_Result r)",
                        List.of("r.r1 = outcome(allEnd(" + race + ") && allEnd(this::after));"));
    }

    private static String method(String head, List<String> statements) {
        return statements.stream()
                .map(statement -> "        " + statement + "\n")
                .collect(Collectors.joining("", "\n    " + head + " {\n", "    }\n"));
    }

    private List<String> statements(List<Call> calls, int start) {
        List<String> statements = new ArrayList<>();
        int index = start;
        for (Series series : Series.in(calls)) {
            Call call = series.first();
            boolean loops = series.length() > 1;
            List<String> numbers = IntStream.range(0, call.arguments().size())
                    .mapToObj(i -> call.arguments().get(i)
                            + (loops && series.steps().get(i) != 0
                                    ? " + " + series.steps().get(i) + " * i"
                                    : ""))
                    .toList();
            String statement = (call.operation().hasResult() ? "call(" : "run(") + index + (loops ? " + i" : "")
                    + ", () -> " + expression(call, numbers) + ");";
            statements.add(
                    loops
                            ? "java.util.stream.IntStream.range(0, " + series.length() + ").forEach(i -> "
                                    + statement.replaceFirst(";$", ");")
                            : statement);
            index += series.length();
        }
        return statements;
    }

    /** The class may bind a type parameter, while the scenario has passed what its erasure takes. */
    private String expression(Call call, List<String> numbers) {
        if (call.operation().isWait()) {
            return call.equals(Call.SIGNAL) ? "gate.countDown()" : "gate.await()";
        } else if (target.iterates(call)) {
            return "contents(object)";
        }
        Class<?> declarer = target.declarerOf(call);
        boolean isBound = type.getTypeParameters().length == 0 && declarer.getTypeParameters().length > 0;
        return (isBound ? "((" + declarer.getCanonicalName() + ") object)." : "object.") + target.java(call, numbers);
    }

    /** A helper comes after those that use it. */
    private static String helpers(List<String> template, String body) {
        StringBuilder used = new StringBuilder();
        for (String helper : template.subList(1, template.size())) {
            String[] useAndCode = helper.split("\n", 2);
            if ((body + used).contains(useAndCode[0].strip())) {
                used.append('\n').append(useAndCode[1].stripTrailing()).append('\n');
            }
        }
        return used.toString();
    }

    private static String template() {
        try (InputStream in = RegressionWriter.class.getResourceAsStream("regression.template")) {
            return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

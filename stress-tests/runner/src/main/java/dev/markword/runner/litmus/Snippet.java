package dev.markword.runner.litmus;

import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.IntegerLiteralExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.stmt.Statement;
import dev.markword.runner.input.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A litmus test, from one piece of Java for each thread. */
public final class Snippet {
    private static final Pattern RESULT = Pattern.compile("r\\d{1,4}");
    private static final Pattern ERROR = Pattern.compile("\\.java:(\\d+): error: (.*?)(; correct it.*)?$");

    /** jcstress has no wider result. */
    private static final int MOST_RESULTS = 8;

    private static final int MOST_THREADS = 8;

    private final List<ThreadCode> threads = new ArrayList<>();
    private final Set<String> volatiles;

    /** By name: the thread that sets it. */
    private final Map<String, Integer> results =
            new TreeMap<>(Comparator.comparing((String name) -> Integer.valueOf(name.substring(1)))
                    .thenComparing(name -> name));

    private final Set<String> variables = new TreeSet<>();
    private final Set<String> atomics = new HashSet<>();
    private final Set<String> locks = new TreeSet<>();
    private final List<String> lines = new ArrayList<>();

    /** By the number of a line of the test: where it came from. */
    private final Map<Integer, String> origins = new HashMap<>();

    /** Throws a {@link BadInputException} that names the thread and the place. */
    public Snippet(List<String> typed, List<String> volatileNames, String className) {
        if (typed.size() > MOST_THREADS) {
            throw new BadInputException(
                    typed.size() + " threads are too many; give up to " + MOST_THREADS + ", each in quotes");
        }
        volatiles = new TreeSet<>(volatileNames);
        typed.forEach(text -> threads.add(ThreadCode.parse(threads.size() + 1, text)));
        threads.forEach(this::collectNames);
        requireFit();
        write(className);
    }

    static boolean isResult(String name) {
        return RESULT.matcher(name).matches();
    }

    /** Returns the names of an outcome's values: the results, or if there is none the variables as they end. */
    public List<String> shown() {
        return List.copyOf(results.isEmpty() ? variables : results.keySet());
    }

    /** Returns the jcstress test. */
    public String source() {
        return String.join("\n", lines) + "\n";
    }

    /** Puts the compiler's error about that source into the user's terms. */
    public Optional<String> explain(String refusal) {
        Matcher error = ERROR.matcher(refusal);
        return error.find()
                ? Optional.ofNullable(origins.get(Integer.valueOf(error.group(1))))
                        .map(origin -> origin + ": " + error.group(2) + "; correct it")
                : Optional.empty();
    }

    private void collectNames(ThreadCode thread) {
        for (NameExpr use : thread.freeNames()) {
            String name = use.getNameAsString();
            if (!isResult(name)) {
                (ThreadCode.isLock(use) ? locks : variables).add(name);
                if (ThreadCode.isReceiver(use)) {
                    atomics.add(name);
                }
            } else if (results.computeIfAbsent(name, unused -> thread.number()) != thread.number()) {
                throw new BadInputException("threads " + results.get(name) + " and " + thread.number() + " both use "
                        + name + "; give each thread results of its own");
            }
        }
    }

    private void requireFit() {
        for (String name : locks) {
            if (variables.contains(name)) {
                throw new BadInputException(name + " is both a lock and a number; give the lock a name of its own");
            }
        }
        for (String name : volatiles) {
            if (!variables.contains(name)) {
                throw new BadInputException(
                        "--volatile " + name + " is no shared variable; the threads have " + variables);
            }
        }
        if (shown().isEmpty() || shown().size() > MOST_RESULTS) {
            throw new BadInputException("an outcome would have " + shown().size() + " values; store from 1 to "
                    + MOST_RESULTS + " in r1, r2 ...");
        }
    }

    private void write(String className) {
        String type = "I".repeat(shown().size()) + "_Result";
        lines.addAll(List.of(
                "import static java.lang.invoke.VarHandle.*;",
                "",
                "import java.lang.invoke.VarHandle;",
                "import java.util.concurrent.atomic.AtomicInteger;",
                "import org.openjdk.jcstress.annotations.*;",
                "import org.openjdk.jcstress.infra.results." + type + ";",
                "",
                "@JCStressTest",
                "@Outcome(expect = Expect.ACCEPTABLE, desc = \"" + String.join(", ", shown()) + "\")",
                "@State",
                "public class " + className + " {"));
        for (String name : variables) {
            lines.add(
                    atomics.contains(name)
                            ? "    final AtomicInteger " + name + " = new AtomicInteger();"
                            : "    " + (volatiles.contains(name) ? "volatile " : "") + "int " + name + ";");
        }
        locks.forEach(name -> lines.add("    final Object " + name + " = new Object();"));
        threads.forEach(thread -> writeActor(thread, type));
        if (results.isEmpty()) {
            lines.addAll(List.of("", "    @Arbiter", "    public void atTheEnd(" + type + " result$) {"));
            variables.forEach(name -> store(name, atomics.contains(name) ? name + ".get()" : name));
            lines.add("    }");
        }
        lines.add("}");
    }

    private void writeActor(ThreadCode thread, String type) {
        List<String> own = results.keySet().stream()
                .filter(name -> Objects.equals(results.get(name), thread.number()))
                .toList();
        List<String> typed =
                thread.block().getStatements().stream().map(Statement::toString).toList();
        translate(thread);
        String checked = thread.block().toString().matches("(?s).*\\.(wait|sleep)\\(.*") ? "try {" : "";
        lines.addAll(List.of(
                "",
                "    @Actor",
                "    public void thread" + thread.number() + "(" + (own.isEmpty() ? "" : type + " result$") + ") {"));
        own.forEach(name -> lines.add("        int " + name + " = 0;"));
        if (!checked.isEmpty()) {
            lines.add("        " + checked);
        }
        for (int i = 0; i < typed.size(); i++) {
            for (String line : thread.block().getStatement(i).toString().lines().toList()) {
                lines.add((checked.isEmpty() ? "        " : "            ") + line);
                origins.put(
                        lines.size(),
                        "thread " + thread.number() + " does not compile in '"
                                + typed.get(i).replaceAll("\\s+", " ") + "'");
            }
        }
        if (!checked.isEmpty()) {
            lines.addAll(List.of(
                    "        } catch (InterruptedException e$) {",
                    "            throw new IllegalStateException(e$);",
                    "        }"));
        }
        own.forEach(name -> store(name, name));
        lines.add("    }");
    }

    private void store(String name, String value) {
        lines.add("        result$.r" + (shown().indexOf(name) + 1) + " = " + value + ";");
    }

    /** Whether a compare-and-set succeeded is 1 or 0. */
    private void translate(ThreadCode thread) {
        List<NameExpr> uses = new ArrayList<>(thread.freeNames());
        Collections.reverse(uses);
        uses.stream()
                .filter(use -> atomics.contains(use.getNameAsString()))
                .forEach(use -> Atomics.rewrite(use, volatiles.contains(use.getNameAsString())));
        for (AssignExpr assignment : thread.block().findAll(AssignExpr.class)) {
            if (assignment.getValue() instanceof MethodCallExpr call
                    && call.getNameAsString().contains("ompareAndSet")
                    && isResult(assignment.getTarget().toString())) {
                assignment.setValue(
                        new ConditionalExpr(call.clone(), new IntegerLiteralExpr("1"), new IntegerLiteralExpr("0")));
            }
        }
    }
}

package dev.markword.explorer.differential;

import java.util.Comparator;
import java.util.List;

/**
 * Writes statements out as a jcstress test. Each is a method, whose value or exception goes into a field of the result
 * that is its alone, so recording an outcome orders nothing. The arbiter adds a field for each thing.
 */
final class SourceWriter {
    private static final String FILE = """
            package %s;

            import java.io.*; import java.math.*; import java.nio.*; import java.nio.charset.*; import java.util.*;
            import java.util.concurrent.*; import java.util.concurrent.atomic.*; import java.util.concurrent.locks.*;
            import java.util.function.*; import java.util.regex.*; import java.util.stream.*;
            import org.openjdk.jcstress.annotations.*; import org.openjdk.jcstress.infra.results.*;

            @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
            public class %s {
            %s}
            """;

    record Thing(String name, Kind kind) {}

    record Statement(Thing thing, String template, Setting setting) {}

    private final StringBuilder body = new StringBuilder();
    private final String resultType;
    private int fields;

    private SourceWriter(int width) {
        resultType = "L".repeat(width) + "_Result";
    }

    static Program program(long seed, List<List<Statement>> actors) {
        List<Statement> statements = actors.stream().flatMap(List::stream).toList();
        List<Thing> things = statements.stream()
                .map(Statement::thing)
                .distinct()
                .sorted(Comparator.comparing(Thing::name))
                .toList();
        SourceWriter writer = new SourceWriter(statements.size() + things.size());
        things.forEach(thing -> writer.add(thing.kind().members().replace("$", thing.name())));
        statements.stream().map(Statement::setting).distinct().forEach(setting -> writer.add(setting.members));
        for (int i = 0; i < actors.size(); i++) {
            writer.addPart("@Actor public void actor" + (i + 1), actors.get(i));
        }
        writer.addPart(
                "@Arbiter public void arbiter",
                things.stream()
                        .map(thing -> new Statement(thing, thing.kind().last(), Setting.BARE))
                        .toList());
        return new Program(
                seed,
                things.stream().map(thing -> thing.kind().name()).toList(),
                FILE.formatted(Program.PACKAGE, Program.simpleName(seed), writer.body));
    }

    private void addPart(String heading, List<Statement> statements) {
        StringBuilder calls = new StringBuilder();
        body.append('\n');
        for (Statement statement : statements) {
            String digit = String.valueOf(++fields);
            String code = asBody(statement.template())
                    .replace("$", statement.thing().name())
                    .replace("#", digit);
            add("Object s" + digit + "() throws Exception { " + code.replace("\n", "\n    ") + " }");
            String call = "try { r.r# = s#(); } catch (Throwable e) { r.r# = e.getClass(); }".replace("#", digit);
            calls.append(statement.setting().around(call).indent(4));
        }
        add(heading + "(" + resultType + " r) {\n" + calls + "}");
    }

    private static String asBody(String template) {
        if (!template.endsWith(";") && !template.endsWith("}")) {
            return "return " + template + ";";
        }
        return template.contains("return ") ? template : template + " return \"done\";";
    }

    private void add(String members) {
        body.append(members.indent(4));
    }
}

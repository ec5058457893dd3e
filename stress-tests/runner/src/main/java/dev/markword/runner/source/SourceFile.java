package dev.markword.runner.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.Position;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.ClassOrInterfaceDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import dev.markword.results.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One parsed source file. Code is cut from the text, so that it keeps its author's layout and comments. */
final class SourceFile {
    private static final List<String> ROLES = List.of("Actor", "Signal", "Arbiter");
    private static final Pattern ROLE_ANNOTATION =
            Pattern.compile("@([\\w.]+\\.)?(" + String.join("|", ROLES) + ")\\b\\s*");

    private final CompilationUnit unit;
    private final List<String> lines;

    private SourceFile(CompilationUnit unit, List<String> lines) {
        this.unit = unit;
        this.lines = lines;
    }

    /** Returns the lines of a file as it was saved, without a byte-order mark or tabs. */
    static List<String> lines(byte[] saved) {
        return new String(saved, UTF_8)
                .replace("\uFEFF", "")
                .replace("\t", "    ")
                .lines()
                .toList();
    }

    /** Returns nothing for a file that does not parse, and spares the parser one that has no actor. */
    static Optional<SourceFile> parse(List<String> lines) {
        if (lines.stream().noneMatch(line -> ROLE_ANNOTATION.matcher(line).find())) {
            return Optional.empty();
        }
        ParserConfiguration configuration =
                new ParserConfiguration().setLanguageLevel(ParserConfiguration.LanguageLevel.JAVA_21);
        return new JavaParser(configuration)
                .parse(String.join("\n", lines))
                .getResult()
                .map(unit -> new SourceFile(unit, lines));
    }

    /** Returns the test class with these names, from the top-level class inwards. */
    Optional<Source> test(List<String> classNames) {
        Optional<Node> scope = Optional.of(unit);
        for (String name : classNames) {
            scope = scope.flatMap(outer -> outer.getChildNodes().stream()
                    .filter(child -> child instanceof TypeDeclaration<?> type
                            && type.getNameAsString().equals(name))
                    .findFirst());
        }
        return scope.filter(ClassOrInterfaceDeclaration.class::isInstance)
                .map(node -> source((ClassOrInterfaceDeclaration) node))
                .filter(source -> !source.methods().isEmpty());
    }

    private Source source(ClassOrInterfaceDeclaration test) {
        List<Source.Method> methods = new ArrayList<>();
        for (String role : ROLES) {
            for (MethodDeclaration method : test.getMethods()) {
                if (annotated(method, role)) {
                    String code = ROLE_ANNOTATION.matcher(text(method)).replaceFirst("");
                    methods.add(new Source.Method(role.toLowerCase(Locale.ROOT), method.getNameAsString(), code));
                }
            }
        }
        return new Source(shared(test), methods);
    }

    /** Tests often inherit their state from a class beside them. */
    private String shared(ClassOrInterfaceDeclaration test) {
        StringBuilder shared = new StringBuilder();
        Stream.concat(superclass(test).stream(), Stream.of(test))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> !annotated(member, "JCStressTest"))
                .filter(member -> ROLES.stream().noneMatch(role -> annotated(member, role)))
                .forEach(member -> shared.append(member.isFieldDeclaration() ? "\n" : "\n\n")
                        .append(text(member)));
        return shared.toString().strip();
    }

    private Optional<ClassOrInterfaceDeclaration> superclass(ClassOrInterfaceDeclaration test) {
        return test.getExtendedTypes()
                .getFirst()
                .flatMap(parent -> unit.findFirst(
                        ClassOrInterfaceDeclaration.class,
                        type -> type.getName().asString().equals(parent.getNameAsString())));
    }

    private static boolean annotated(BodyDeclaration<?> member, String simpleName) {
        return member.getAnnotations().stream()
                .anyMatch(annotation -> annotation.getName().getIdentifier().equals(simpleName));
    }

    /** Includes the member's comment, whether that stands before it or at the end of its line. */
    private String text(Node member) {
        List<Node> nodes = Stream.<Node>concat(Stream.of(member), member.getComment().stream())
                .toList();
        Position begin = Collections.min(
                nodes.stream().map(node -> node.getBegin().orElseThrow()).toList());
        Position end = Collections.max(
                nodes.stream().map(node -> node.getEnd().orElseThrow()).toList());
        List<String> cut = new ArrayList<>(lines.subList(begin.line - 1, end.line));
        String last = cut.get(cut.size() - 1);
        cut.set(cut.size() - 1, last.substring(0, Math.min(end.column, last.length())));
        cut.set(0, " ".repeat(begin.column - 1) + cut.get(0).substring(begin.column - 1));
        return String.join("\n", cut).stripIndent().strip();
    }
}

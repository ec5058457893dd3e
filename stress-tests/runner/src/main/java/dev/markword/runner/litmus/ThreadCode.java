package dev.markword.runner.litmus;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.Position;
import com.github.javaparser.Problem;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.SynchronizedStmt;
import dev.markword.runner.input.BadInputException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What the user typed for one thread, parsed. */
record ThreadCode(int number, BlockStmt block) {
    /** As in {@code VarHandle} or {@code Thread}. A single capital is a variable. */
    private static final Pattern CLASS_NAME = Pattern.compile("\\p{Lu}.*\\p{Ll}.*|java");

    /** The last semicolon may be left out, also before a closing brace. */
    static ThreadCode parse(int number, String typed) {
        String text = typed.replace('\uFEFF', ' ');
        if (text.isBlank()) {
            throw new BadInputException("thread " + number + " is empty; give it a statement, such as 'x = 1'");
        }
        String closed = text.replaceAll("(?<=[\\w)+-])\\s(\\s*})", ";$1").replaceAll("(?<=[\\w)+-])}", ";}");
        ParseResult<BlockStmt> parsed = new JavaParser(new ParserConfiguration()
                        .setLanguageLevel(ParserConfiguration.LanguageLevel.JAVA_17)
                        .setAttributeComments(false))
                .parseBlock("{\n" + closed + "\n;}");
        if (!parsed.isSuccessful()) {
            throw refusal(number, text, parsed.getProblem(0));
        }
        BlockStmt block = parsed.getResult().orElseThrow();
        block.getStatements().removeIf(statement -> statement.isEmptyStmt());
        return new ThreadCode(number, block);
    }

    private static BadInputException refusal(int number, String text, Problem problem) {
        Optional<Position> place = problem.getLocation()
                .flatMap(range -> range.getBegin().getRange())
                .map(range -> range.end);
        List<String> lines = text.lines().toList();
        String before = place.filter(end -> end.line >= 2 && end.line - 2 < lines.size())
                .map(end -> lines.get(end.line - 2)
                        .substring(
                                0, Math.min(end.column, lines.get(end.line - 2).length())))
                .orElse(place.isPresent() && place.get().line < 2 ? "" : text);
        String cause = problem.getMessage()
                .replaceFirst("(?s)^Parse error\\. Found\\s+(\"[^\"]*\"|<EOF>).*", "$1 cannot come next")
                .replaceFirst("(?s)^Lexical error.*", "a character there is no Java")
                .replaceFirst("^(\"}\"|<EOF>) cannot come next", "a brace is missing or too many");
        return new BadInputException("thread " + number + " does not compile"
                + (before.isBlank() ? " at its start" : " after '" + before.strip() + "'") + ": " + cause
                + "; correct it");
    }

    /** Returns each use of a name that the thread has not declared itself. */
    List<NameExpr> freeNames() {
        Set<String> declared = new HashSet<>();
        block.findAll(VariableDeclarator.class).forEach(local -> declared.add(local.getNameAsString()));
        block.findAll(Parameter.class).forEach(local -> declared.add(local.getNameAsString()));
        return block.findAll(NameExpr.class).stream()
                .filter(name -> !declared.contains(name.getNameAsString()) || Snippet.isResult(name.getNameAsString()))
                .filter(name -> !(CLASS_NAME.matcher(name.getNameAsString()).matches() && !isValue(name)))
                .toList();
    }

    /** Whether the name stands in {@code synchronized (name)}, or takes a method of a monitor. */
    static boolean isLock(NameExpr name) {
        Node parent = name.getParentNode().orElseThrow();
        return parent instanceof SynchronizedStmt
                || (isReceiver(name)
                        && ((MethodCallExpr) parent).getNameAsString().matches("wait|notify|notifyAll"));
    }

    @SuppressWarnings("ReferenceEquality") // equal names are other nodes
    static boolean isReceiver(NameExpr name) {
        return name.getParentNode().orElseThrow() instanceof MethodCallExpr call
                && call.getScope().orElse(null) == name;
    }

    private static boolean isValue(NameExpr name) {
        return !isReceiver(name) && !(name.getParentNode().orElseThrow() instanceof FieldAccessExpr);
    }
}

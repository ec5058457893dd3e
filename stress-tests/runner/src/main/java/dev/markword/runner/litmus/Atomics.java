package dev.markword.runner.litmus;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.NodeList;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.IntegerLiteralExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.UnaryExpr;

/** A variable that takes a method anywhere is an {@code AtomicInteger}. This turns its other uses into calls too. */
final class Atomics {
    private Atomics() {}

    /** The uses of a thread are given in the order of the text, and are rewritten from the last. */
    @SuppressWarnings("ReferenceEquality") // equal names are other nodes
    static void rewrite(NameExpr use, boolean isVolatile) {
        String name = use.getNameAsString();
        Expression read = new MethodCallExpr(new NameExpr(name), isVolatile ? "get" : "getPlain");
        Node parent = use.getParentNode().orElseThrow();
        Expression value;
        if (ThreadCode.isReceiver(use)) {
            return;
        } else if (parent instanceof AssignExpr assignment && assignment.getTarget() == use) {
            Expression given = assignment.getValue().clone();
            value = assignment
                    .getOperator()
                    .toBinaryOperator()
                    .<Expression>map(operator -> new BinaryExpr(read, new EnclosedExpr(given), operator))
                    .orElse(given);
        } else if (parent instanceof UnaryExpr unary
                && unary.getOperator().asString().length() == 2) {
            boolean adds = unary.getOperator().asString().equals("++");
            value = new BinaryExpr(
                    read, new IntegerLiteralExpr("1"), adds ? BinaryExpr.Operator.PLUS : BinaryExpr.Operator.MINUS);
        } else {
            use.replace(read);
            return;
        }
        parent.replace(
                new MethodCallExpr(new NameExpr(name), isVolatile ? "set" : "setPlain", NodeList.nodeList(value)));
    }
}

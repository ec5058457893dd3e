package dev.markword.specimens.objects;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/** A stack with methods of its own. */
public class TreiberStack {
    public enum Flaw {
        POPS_WITHOUT_CAS,
        REUSES_NODES,
        PUSHES_WITHOUT_RELEASE
    }

    private static final class Node {
        int value;
        Node below;
    }

    private final Flaw flaw;
    private final AtomicReference<Node> top = new AtomicReference<>();
    private final AtomicReference<Node> spare = new AtomicReference<>();

    TreiberStack(Flaw flaw) {
        this.flaw = flaw;
    }

    @SuppressWarnings("ReferenceEquality")
    public void push(int value) {
        Node node = Objects.requireNonNullElseGet(flaw == Flaw.REUSES_NODES ? spare.getAndSet(null) : null, Node::new);
        node.value = value;
        do {
            node.below = top.get();
        } while (flaw == Flaw.PUSHES_WITHOUT_RELEASE
                ? top.compareAndExchangeAcquire(node.below, node) != node.below
                : !top.compareAndSet(node.below, node));
    }

    public Integer pop() {
        for (Node node = top.get(); node != null; node = top.get()) {
            if (flaw == Flaw.POPS_WITHOUT_CAS) {
                top.set(node.below);
                return node.value;
            } else if (top.compareAndSet(node, node.below)) {
                int value = node.value;
                if (flaw == Flaw.REUSES_NODES) {
                    spare.set(node);
                }
                return value;
            }
        }
        return null;
    }
}

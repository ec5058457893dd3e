package dev.markword.explorer.rewriting;

import static dev.markword.explorer.rewriting.MethodEditor.code;
import static dev.markword.explorer.rewriting.MethodEditor.hook;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Hooks on the back edges of loops. Each reports whether its turn has changed the locals that decide the loop's end. */
final class LoopHooks implements Opcodes {
    private final MethodEditor editor;
    private final Map<AbstractInsnNode, Loop> byBackEdge = new HashMap<>();

    /** The added locals: for a loop with counters their hash in the turn before, and one for the turns that have waited. */
    private final Map<Loop, Integer> hashes = new HashMap<>();

    private final Set<AbstractInsnNode> exitTests = new HashSet<>();
    private final int waited;

    LoopHooks(MethodEditor editor, List<Loop> loops) {
        this.editor = editor;
        waited = loops.isEmpty() ? -1 : addCounter();
        for (Loop loop : loops) {
            for (AbstractInsnNode edge : loop.backEdges) {
                byBackEdge.put(edge, loop);
            }
            if (!loop.counters.isEmpty()) {
                hashes.put(loop, addCounter());
            } else if (!editor.code.origin().isJdk()) {
                exitTests.addAll(loop.exitTests);
            }
        }
    }

    /** Takes each instruction of the method. */
    void rewrite(AbstractInsnNode insn) {
        if (!(insn instanceof JumpInsnNode
                || insn instanceof TableSwitchInsnNode
                || insn instanceof LookupSwitchInsnNode)) {
            return;
        }
        if (exitTests.contains(insn)) {
            reportOperands(insn);
        }
        Loop loop = byBackEdge.get(insn);
        if (loop != null) {
            Site site = editor.site(Action.LOOP);
            site.carriesOthers = loop.carriesOthers;
            site.enclosesLoop = loop.enclosesLoop;
            editor.before(
                    insn,
                    changed(loop),
                    new VarInsnNode(ILOAD, waited),
                    hook("loop", "(III)I", site),
                    new VarInsnNode(ISTORE, waited));
        }
    }

    private int addCounter() {
        int local = editor.addLocal(INTEGER);
        editor.onEntry(ICONST_0, new VarInsnNode(ISTORE, local));
        return local;
    }

    /** A loop may count in the heap too. */
    private void reportOperands(AbstractInsnNode test) {
        if (test.getOpcode() >= IF_ICMPEQ && test.getOpcode() <= IF_ICMPLE) {
            editor.before(test, DUP2, hook("compare", "(II)V"));
        } else if (test.getPrevious().getOpcode() == LCMP) {
            editor.replace(test.getPrevious(), hook("compare", "(JJ)I"));
        }
    }

    private InsnList changed(Loop loop) {
        InsnList changed = code(ICONST_0);
        Integer hash = hashes.get(loop);
        if (hash != null) {
            for (VarInsnNode counter : loop.counters) {
                changed.add(new VarInsnNode(counter.getOpcode(), counter.var));
                changed.add(
                        switch (counter.getOpcode()) {
                            case ILOAD -> code(I2L, hook("mix", "(IJ)I"));
                            case LLOAD -> code(hook("mix", "(IJ)I"));
                            case FLOAD -> code(F2D, hook("mix", "(ID)I"));
                            case DLOAD -> code(hook("mix", "(ID)I"));
                            default -> code(hook("mix", "(ILjava/lang/Object;)I"));
                        });
            }
            changed.add(code(DUP, new VarInsnNode(ILOAD, hash), IXOR, SWAP, new VarInsnNode(ISTORE, hash)));
        }
        return changed;
    }
}

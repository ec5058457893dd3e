package dev.markword.explorer.rewriting;

import static dev.markword.explorer.rewriting.MethodEditor.atObject;
import static dev.markword.explorer.rewriting.MethodEditor.code;
import static dev.markword.explorer.rewriting.MethodEditor.hook;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Walks the instructions of one explored method, and adds the hooks that each needs. */
final class BodyHooks implements Opcodes {
    private final MethodEditor editor;
    private final Origin origin;

    private final boolean isInitializer;

    /** The {@code new} instructions whose constructors have not been called yet. */
    private final List<AbstractInsnNode> unconstructed = new ArrayList<>();

    /** In a constructor before it has called another, {@code this} cannot be passed to a hook. */
    private boolean beforeSuper;

    private boolean setsOwnFields;

    BodyHooks(MethodEditor editor) {
        this.editor = editor;
        origin = editor.code.origin();

        isInitializer = editor.method.name.equals("<clinit>");
        beforeSuper = editor.method.name.equals("<init>");
    }

    static InsnList born(MethodEditor editor, Action action) {
        return code(
                DUP,
                hook(editor.code.origin().isJdk() ? "at" : "always", "(Ljava/lang/Object;I)V", editor.site(action)));
    }

    /** Code that turns a monitor on the stack into the object that the instruction is really to take or give up. */
    static InsnList monitor(MethodEditor editor, int opcode) {
        boolean enters = opcode == MONITORENTER;
        return hook(
                enters ? "lock" : "unlock",
                "(Ljava/lang/Object;I)Ljava/lang/Object;",
                editor.site(enters ? Action.LOCK : Action.UNLOCK));
    }

    void rewrite() {
        boolean explored = !isInitializer && origin != Origin.HANDLE;
        if (explored) {
            Concatenations.simplify(editor);
        }
        AbstractInsnNode[] original = editor.method.instructions.toArray();
        LoopHooks loops = new LoopHooks(editor, explored ? Loop.allIn(editor.method) : List.of());

        for (AbstractInsnNode insn : original) {
            if (insn instanceof LineNumberNode number) {
                editor.line = number.line;
            } else if (origin == Origin.HANDLE) {
                inHandle(insn);
            } else {
                InitializationHooks.rewrite(editor, insn);
                if (!allocation(insn)) {
                    loops.rewrite(insn);
                    other(insn);
                }
            }
        }

        if (setsOwnFields && hasFinalFields()) {
            Site freeze = editor.site(Action.FREEZE);
            editor.onReturn(() -> code(new VarInsnNode(ALOAD, 0), atObject(freeze)));
        }
    }

    private void inHandle(AbstractInsnNode insn) {
        if (AccessHooks.isElement(insn.getOpcode())) {
            AccessHooks.element(editor, insn);
        } else if (insn instanceof MethodInsnNode call) {
            CallHooks.applyIf(rule -> rule == Rule.UNSAFE, editor, call);
        }
    }

    /** Returns whether the instruction is part of making an object. */
    private boolean allocation(AbstractInsnNode insn) {
        int opcode = insn.getOpcode();
        if (opcode == NEW) {
            unconstructed.add(insn);
        } else if (opcode == NEWARRAY || opcode == ANEWARRAY || opcode == MULTIANEWARRAY) {
            editor.after(insn, born(editor, Action.BORN));
        } else if (insn instanceof MethodInsnNode call && call.name.equals("<init>")) {
            constructorCall(call);
        } else {
            return false;
        }
        return true;
    }

    private void constructorCall(MethodInsnNode call) {
        boolean announcesItself = JdkTable.isTested(call.owner)
                || JdkTable.treatmentOf(call.owner, call.name, call.desc).origin != Origin.FOREIGN;
        if (!unconstructed.isEmpty()) {
            AbstractInsnNode next =
                    unconstructed.remove(unconstructed.size() - 1).getNext();
            boolean mayBeKey = call.owner.equals(MethodEditor.OBJECT) || call.owner.equals(ThreadHooks.THREAD);
            if (mayBeKey && next.getOpcode() == DUP) {
                editor.after(call, born(editor, Action.BORN));
            }
        } else if (beforeSuper) {
            beforeSuper = false;
            setsOwnFields = !call.owner.equals(editor.type.name);
            if (!announcesItself) {
                editor.after(call, new VarInsnNode(ALOAD, 0), born(editor, Action.CONSTRUCTED), POP);
            }
        }
        if (!isInitializer) {
            CallHooks.rewrite(editor, call);
        }
    }

    private void other(AbstractInsnNode insn) {
        int opcode = insn.getOpcode();
        if (isInitializer) {
            if (insn instanceof MethodInsnNode call) {
                CallHooks.applyIf(Rule::holdsInInitializers, editor, call);
            }
        } else if (insn instanceof FieldInsnNode field) {
            if (beforeSuper && opcode == PUTFIELD && field.owner.equals(editor.type.name)) {
                Marks.noteWrittenEarly(editor.type, field.name);
            } else {
                AccessHooks.field(editor, field);
            }

        } else if (AccessHooks.isElement(opcode)) {
            AccessHooks.element(editor, insn);
        } else if (opcode == MONITORENTER || opcode == MONITOREXIT) {
            editor.before(insn, monitor(editor, opcode));
        } else if (insn instanceof MethodInsnNode call) {
            CallHooks.rewrite(editor, call);
        } else if (insn instanceof InvokeDynamicInsnNode dynamic) {
            if (!origin.isJdk()) {
                editor.before(insn, hook("call", "(I)V", editor.site(Action.CALL, editor.type.name, dynamic.name)));
            }
            if (MethodReferences.isLambda(dynamic) && !dynamic.desc.startsWith("()")) {
                editor.after(insn, born(editor, Action.LAMBDA_BORN));
            } else if (dynamic.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")) {
                AccessHooks.components(editor, dynamic);
            }
        }
    }

    private boolean hasFinalFields() {
        for (FieldNode field : editor.type.fields) {
            if ((field.access & (ACC_FINAL | ACC_STATIC)) == ACC_FINAL) {
                return true;
            }
        }
        return false;
    }
}

package dev.markword.explorer.rewriting;

import static dev.markword.explorer.rewriting.MethodEditor.hook;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Hooks before the instructions that initialize another class of the test (JVMS 5.5). */
final class InitializationHooks implements Opcodes {
    private InitializationHooks() {}

    /** Takes each instruction of a method, before it gets any other hook. The site names the field, if there is one. */
    static void rewrite(MethodEditor editor, AbstractInsnNode insn) {
        if (insn.getOpcode() == NEW && insn instanceof TypeInsnNode made && use(editor, insn, made.desc, "")) {
            relabel(editor, insn);
        } else if (insn.getOpcode() == INVOKESTATIC
                && insn instanceof MethodInsnNode call
                && isOther(editor, call.owner)) {
            use(editor, insn, CallHooks.declarer(editor, call), "");
        } else if ((insn.getOpcode() == GETSTATIC || insn.getOpcode() == PUTSTATIC)
                && insn instanceof FieldInsnNode field) {
            use(editor, insn, field.owner, field.name);
        }
    }

    /** The hook gets the name. */
    static void forName(MethodEditor editor, MethodInsnNode call) {
        if (editor.code.origin() == Origin.TESTED) {
            editor.before(call, DUP, hook("use", "(Ljava/lang/Object;I)V", editor.site(Action.USE_CLASS)));
        }
    }

    private static boolean use(MethodEditor editor, AbstractInsnNode insn, @Nullable String type, String field) {
        if (type == null || !isOther(editor, type)) {
            return false;
        }
        editor.before(
                insn, ACONST_NULL, hook("use", "(Ljava/lang/Object;I)V", editor.site(Action.USE_CLASS, type, field)));
        return true;
    }

    private static boolean isOther(MethodEditor editor, String type) {
        return editor.code.origin() == Origin.TESTED && !type.equals(editor.type.name) && JdkTable.isTested(type);
    }

    /** A frame names an object that is not constructed yet by the label of its {@code new}, which the hook has taken. */
    private static void relabel(MethodEditor editor, AbstractInsnNode made) {
        LabelNode own = new LabelNode();
        editor.before(made, own);
        for (AbstractInsnNode insn : editor.method.instructions) {
            if (insn instanceof FrameNode frame) {
                relabel(frame.local, made, own);
                relabel(frame.stack, made, own);
            }
        }
    }

    private static void relabel(List<Object> types, AbstractInsnNode made, LabelNode own) {
        for (int i = 0; i < types.size(); i++) {
            if (types.get(i) instanceof LabelNode label && made.equals(nextNew(label))) {
                types.set(i, own);
            }
        }
    }

    private static AbstractInsnNode nextNew(LabelNode label) {
        AbstractInsnNode insn = label;
        while (insn.getOpcode() != NEW) {
            insn = insn.getNext();
        }
        return insn;
    }
}

package dev.markword.explorer.rewriting;

import static dev.markword.explorer.rewriting.MethodEditor.code;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * In the JDK, and in code for Java 8, a {@code +} of strings is a chain of calls on a new {@code StringBuilder}. Each character would
 * be several steps, though no other thread can reach the builder. So such a chain becomes one of {@code String.concat}, which takes
 * only values and is invisible.
 */
final class Concatenations implements Opcodes {
    private static final String BUILDER = "java/lang/StringBuilder";
    private static final String STRING = "java/lang/String";
    private static final String OF_OBJECT = "(Ljava/lang/Object;)";
    private static final String OF_STRING = "(Ljava/lang/String;)";

    /** More values than a stack can have, which ends a chain. */
    private static final int UNKNOWN = 1 << 16;

    private Concatenations() {}

    static void simplify(MethodEditor editor) {
        if ((editor.type.version & 0xFFFF) < V1_7) { // only frames show where other code may jump into a chain
            return;
        }
        for (AbstractInsnNode insn : editor.method.instructions.toArray()) {
            if (insn.getOpcode() == NEW
                    && ((TypeInsnNode) insn).desc.equals(BUILDER)
                    && insn.getNext().getOpcode() == DUP
                    && isCall(insn.getNext().getNext(), "<init>", "()")) {
                simplify(editor, insn);
            }
        }
    }

    /** Follows the builder, which stays at the bottom of the stack, to its {@code toString}. Any other use leaves the code as it is. */
    private static void simplify(MethodEditor editor, AbstractInsnNode start) {
        AbstractInsnNode constructor = start.getNext().getNext();
        List<MethodInsnNode> appends = new ArrayList<>();
        int above = 0;
        AbstractInsnNode insn = constructor.getNext();
        for (; above > 0 || !isCall(insn, "toString", "()"); insn = insn.getNext()) {
            if (above == 1 && appendsAValue(insn)) {
                appends.add((MethodInsnNode) insn);
                above = 0;
            } else if (taken(insn) > above) {
                return;
            } else {
                above += given(insn) - taken(insn);
            }
        }
        editor.replace(start.getNext());
        editor.replace(constructor);
        editor.replace(start, new LdcInsnNode(""));
        for (MethodInsnNode append : appends) {
            editor.replace(append, textOf(append), ofString(INVOKEVIRTUAL, "concat", OF_STRING));
        }
        editor.replace(insn);
    }

    private static boolean isCall(AbstractInsnNode insn, String name, String parameters) {
        return insn instanceof MethodInsnNode call
                && call.owner.equals(BUILDER)
                && call.name.equals(name)
                && call.desc.startsWith(parameters);
    }

    /** An array or a {@code CharSequence} is read piece by piece, and not turned into a string. */
    private static boolean appendsAValue(AbstractInsnNode insn) {
        return isCall(insn, "append", OF_STRING)
                || isCall(insn, "append", OF_OBJECT)
                || (isCall(insn, "append", "(") && ((MethodInsnNode) insn).desc.charAt(2) == ')');
    }

    /** A string may be null, and so may what an object's {@code toString} returns. */
    private static InsnList textOf(MethodInsnNode append) {
        String parameter = append.desc.substring(0, append.desc.indexOf(')') + 1);
        InsnList text = code(ofString(INVOKESTATIC, "valueOf", parameter.equals(OF_STRING) ? OF_OBJECT : parameter));
        return parameter.equals(OF_OBJECT) ? code(text, ofString(INVOKESTATIC, "valueOf", OF_OBJECT)) : text;
    }

    private static MethodInsnNode ofString(int opcode, String name, String parameters) {
        return new MethodInsnNode(opcode, STRING, name, parameters.concat("Ljava/lang/String;"), false);
    }

    /** How many values it takes off the stack. Only the instructions of an expression without branches are known. */
    private static int taken(AbstractInsnNode insn) {
        int opcode = insn.getOpcode();
        if (insn instanceof MethodInsnNode call) {
            return Type.getArgumentCount(call.desc) + (opcode == INVOKESTATIC ? 0 : 1);
        } else if (opcode < 0) {
            return insn.getType() == AbstractInsnNode.FRAME ? UNKNOWN : 0;
        } else if ((opcode >= ACONST_NULL && opcode <= ALOAD) || opcode == GETSTATIC) {
            return 0;
        } else if (opcode == GETFIELD || opcode == ARRAYLENGTH || opcode == CHECKCAST) {
            return 1;
        }
        return (opcode >= IALOAD && opcode <= SALOAD) || (opcode >= IADD && opcode <= DREM) ? 2 : UNKNOWN;
    }

    private static int given(AbstractInsnNode insn) {
        return insn.getOpcode() < 0 || (insn instanceof MethodInsnNode call && call.desc.endsWith(")V")) ? 0 : 1;
    }
}

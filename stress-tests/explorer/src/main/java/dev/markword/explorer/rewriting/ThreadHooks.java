package dev.markword.explorer.rewriting;

import static dev.markword.explorer.rewriting.MethodEditor.code;
import static dev.markword.explorer.rewriting.MethodEditor.hook;

import dev.markword.explorer.bridge.Handler;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Hooks inside {@code java.lang.Thread}, and in the one method of the engine that is a system call. */
final class ThreadHooks implements Opcodes {
    static final String THREAD = "java/lang/Thread";

    /** The engine's other heavy barriers are stack walks, which are modelled for every caller. */
    private static final String MEMBARRIER = "dev/markword/internal/safepoint/Membarrier";

    private ThreadHooks() {}

    static boolean isMembarrier(ClassNode type, MethodNode method) {
        return type.name.equals(MEMBARRIER) && method.name.equals("tryExecute") && method.desc.equals("()Z");
    }

    static void membarrier(MethodEditor editor) {
        answer(editor, Action.HEAVY_BARRIER, code(LCONST_0), code(L2I, IRETURN));
    }

    static void rewrite(MethodEditor editor) {
        Concatenations.simplify(editor);
        switch (editor.method.name.concat(editor.method.desc)) {
            case "join(J)V" -> answer(editor, Action.JOIN, code(new VarInsnNode(LLOAD, 1)), code(RETURN));
            case "isAlive()Z" -> answer(editor, Action.IS_ALIVE, code(LCONST_0), code(L2I, IRETURN));
            case "getState()Ljava/lang/Thread$State;", "threadState()Ljava/lang/Thread$State;" ->
                answer(
                        editor,
                        Action.GET_STATE,
                        code(LCONST_0),
                        code(hook("state", "(J)Ljava/lang/Thread$State;"), ARETURN));
            case "isTerminated()Z" ->
                answer(editor, Action.IS_ALIVE, code(LCONST_0), code(L2I, ICONST_1, IXOR, IRETURN));
            case "getThreadGroup()Ljava/lang/ThreadGroup;" ->
                answer(editor, Action.HAS_ENDED, code(LCONST_0), code(ACONST_NULL, ARETURN));
            case "interrupt()V" -> answer(editor, Action.INTERRUPT, code(LCONST_0), code(RETURN));
            case "isInterrupted()Z" -> answer(editor, Action.IS_INTERRUPTED, code(LCONST_0), code(L2I, IRETURN));
            case "interrupted()Z" -> answer(editor, Action.CLEAR_INTERRUPT, code(LCONST_0), code(L2I, IRETURN));
            case "dispatchUncaughtException(Ljava/lang/Throwable;)V" -> uncaught(editor);
            case "start()V", "start(Ljdk/internal/vm/ThreadContainer;)V" ->
                editor.onEntry(new VarInsnNode(ALOAD, 0), MethodEditor.atObject(editor.site(Action.BEFORE_START)));
            case "exit()V" -> editor.onEntry(MethodEditor.at(editor.site(Action.EXIT)));
            case "getStackTrace()[Ljava/lang/StackTraceElement;" ->
                answer(
                        editor,
                        Action.HEAVY_BARRIER,
                        code(LCONST_0),
                        code(ICONST_0, new TypeInsnNode(ANEWARRAY, "java/lang/StackTraceElement"), ARETURN));
            case "getAllStackTraces()Ljava/util/Map;" ->
                answer(
                        editor,
                        Action.HEAVY_BARRIER,
                        code(LCONST_0),
                        code(
                                new MethodInsnNode(INVOKESTATIC, "java/util/Map", "of", "()Ljava/util/Map;", true),
                                ARETURN));
            default -> {}
        }
        for (AbstractInsnNode insn : editor.method.instructions.toArray()) {
            if (insn instanceof MethodInsnNode call && call.name.equals("start0")) {
                editor.replace(call, hook("start0", "(Ljava/lang/Thread;I)V", editor.site(Action.START)));
            } else if (insn instanceof MethodInsnNode call) {
                CallHooks.applyIf(rule -> rule == Rule.THREAD_NUMBER, editor, call);
            }
        }
    }

    private static void uncaught(MethodEditor editor) {
        prologue(editor, Action.UNCAUGHT, code(new VarInsnNode(ALOAD, 1), LCONST_0), code(RETURN));
    }

    static void answer(MethodEditor editor, Action action, InsnList argument, InsnList returnAnswer) {
        InsnList self = editor.isStatic() ? code(ACONST_NULL) : code(new VarInsnNode(ALOAD, 0));
        prologue(editor, action, code(self, argument), returnAnswer);
    }

    /** Asks the explorer first, and runs the method's own code only if it declines. */
    private static void prologue(MethodEditor editor, Action action, InsnList operands, InsnList returnAnswer) {
        Site site = editor.site(action, editor.type.name, editor.method.name);
        prologue(editor, code(operands, hook("instead", "(Ljava/lang/Object;JI)J", site)), returnAnswer);
    }

    static void prologue(MethodEditor editor, InsnList question, InsnList returnAnswer) {
        LabelNode declined = new LabelNode();
        editor.onEntry(
                question,
                DUP2,
                new LdcInsnNode(Handler.DECLINED),
                LCMP,
                new JumpInsnNode(IFEQ, declined),
                returnAnswer,
                editor.landing(declined, LONG),
                POP2);
    }
}

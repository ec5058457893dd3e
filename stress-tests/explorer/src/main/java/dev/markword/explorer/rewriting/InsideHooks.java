package dev.markword.explorer.rewriting;

import static dev.markword.explorer.rewriting.MethodEditor.at;
import static dev.markword.explorer.rewriting.MethodEditor.atObject;
import static dev.markword.explorer.rewriting.MethodEditor.code;
import static dev.markword.explorer.rewriting.MethodEditor.hook;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.VarInsnNode;

/** Hooks for the rules that apply inside a method, whoever calls it. {@link ThreadHooks} has those of {@code Thread}. */
final class InsideHooks implements Opcodes {
    /** The local of {@code vectorizedMismatch} that has the length. */
    private static final int LENGTH = 6;

    private InsideHooks() {}

    static void apply(Rule rule, MethodEditor editor) {
        switch (rule) {
            case THREAD_LOCAL ->
                editor.onEntry(
                        hook("askForThread", "()V"),
                        editor.method.name.equals("set") ? at(editor.site(Action.UNSEEN_CHANGE)) : code());
            case OWN_FRAMES ->
                editor.onReturn(() ->
                        code(hook("ownFrames", "([Ljava/lang/StackTraceElement;)[Ljava/lang/StackTraceElement;")));
            case STANDARD_INPUT ->
                editor.onEntry(new VarInsnNode(ALOAD, 0), atObject(editor.site(Action.STANDARD_INPUT)));
            case SALTED_ORDER -> editor.onEntry(new VarInsnNode(ALOAD, 0), atObject(editor.site(Action.IDENTITY_HASH)));
            case DESERIALIZED -> editor.onReturn(() -> code(DUP, atObject(editor.site(Action.DESERIALIZED))));
            // The complement of the length tells the caller to compare all the elements itself.
            case MISMATCH ->
                ThreadHooks.answer(
                        editor,
                        Action.SETTLE,
                        code(LCONST_0),
                        code(new VarInsnNode(ILOAD, LENGTH), ICONST_M1, IXOR, IRETURN));
            default -> {}
        }
    }
}

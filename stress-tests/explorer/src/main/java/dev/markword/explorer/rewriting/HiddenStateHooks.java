package dev.markword.explorer.rewriting;

import static dev.markword.explorer.rewriting.MethodEditor.atObject;
import static dev.markword.explorer.rewriting.MethodEditor.code;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Hooks for the calls that change or read the state of an unexplored class which threads {@linkplain Scope#isShareable
 * may otherwise share}. Each hook gets what holds that state: the receiver, or for static state a name.
 */
final class HiddenStateHooks implements Opcodes {
    private HiddenStateHooks() {}

    static void rewrite(MethodEditor editor, MethodInsnNode call) {
        if (call.getOpcode() == INVOKESTATIC) {
            staticCall(editor, call);
            return;
        }
        if (isOnQueue(editor, call)) { // a reference does not tell its queue, so all count as one
            hook(editor, call, code(new LdcInsnNode("java/lang/ref/ReferenceQueue")));
        }
        if (isOnReceiver(editor, call)) {
            MethodEditor.Arguments arguments = editor.new Arguments(call);
            editor.before(call, arguments.store());
            hook(editor, call, code(DUP));
            editor.before(call, arguments.loadAll());
        }
    }

    private static void staticCall(MethodEditor editor, MethodInsnNode call) {
        if (isOnProperty(call)) {
            MethodEditor.Arguments arguments = editor.new Arguments(call);
            editor.before(call, arguments.store());
            hook(editor, call, code(arguments.load(0)));
            editor.before(call, arguments.loadAll());
        } else if (Scope.isJdk(call.owner) && call.name.startsWith("etDefault", 1)) {
            hook(editor, call, code(new LdcInsnNode(call.owner)));
        }
    }

    private static boolean isOnProperty(MethodInsnNode call) {
        return switch (call.owner) {
            case "java/lang/System" -> call.name.endsWith("Property");
            case "java/lang/Boolean", "java/lang/Integer", "java/lang/Long" ->
                call.name.startsWith("get") && call.desc.startsWith("(Ljava/lang/String;");
            default -> false;
        };
    }

    private static boolean isOnQueue(MethodEditor editor, MethodInsnNode call) {
        return switch (call.name.concat(call.desc)) {
            case "enqueue()Z", "poll()Ljava/lang/ref/Reference;" -> isDeclaredIn("java/lang/ref/", editor, call);
            default -> false;
        };
    }

    private static boolean isOnReceiver(MethodEditor editor, MethodInsnNode call) {
        return switch (call.name) {
            case "initCause", "getCause", "addSuppressed", "getSuppressed" -> isDeclaredIn("java", editor, call);
            case "setName", "getName", "setDaemon", "isDaemon", "setPriority", "getPriority" ->
                ThreadHooks.THREAD.equals(CallHooks.declarer(editor, call));
            case "get", "refersTo", "clear", "enqueue" -> isDeclaredIn("java/lang/ref/", editor, call);
            case "setTarget", "getTarget" -> isDeclaredIn("java/lang/invoke/", editor, call);
            default -> call.owner.startsWith("java/util/logging/") && !call.name.equals("<init>");
        };
    }

    private static boolean isDeclaredIn(String prefix, MethodEditor editor, MethodInsnNode call) {
        String declarer = CallHooks.declarer(editor, call);
        return declarer != null && Scope.isJdk(declarer) && declarer.startsWith(prefix);
    }

    private static void hook(MethodEditor editor, MethodInsnNode call, InsnList holder) {
        Site site = editor.site(Action.HIDDEN_STATE, call.owner, call.name);
        site.access = changes(call.name) ? Access.WRITE : Access.READ;
        editor.before(call, holder, atObject(site));
    }

    private static boolean changes(String method) {
        return method.startsWith("set")
                || method.startsWith("add")
                || method.startsWith("remove")
                || method.startsWith("clear")
                || method.startsWith("init")
                || method.equals("enqueue");
    }
}

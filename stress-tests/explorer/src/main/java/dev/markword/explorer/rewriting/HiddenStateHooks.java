package dev.markword.explorer.rewriting;

import static dev.markword.explorer.rewriting.MethodEditor.atObject;

import org.objectweb.asm.Opcodes;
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
            editor.before(call, new LdcInsnNode("java/lang/ref/ReferenceQueue"), atObject(site(editor, call)));
        }
        if (isOnReceiver(editor, call)) {
            editor.atReceiver(call, site(editor, call));
        }
    }

    private static void staticCall(MethodEditor editor, MethodInsnNode call) {
        if (isOnProperty(call)) {
            MethodEditor.Arguments arguments = editor.new Arguments(call);
            editor.before(
                    call, arguments.store(), arguments.load(0), atObject(site(editor, call)), arguments.loadAll());
        } else if (Scope.isJdk(call.owner) && call.name.startsWith("etDefault", 1)) {
            editor.before(call, new LdcInsnNode(call.owner), atObject(site(editor, call)));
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
                CallHooks.isThread(editor, call);
            case "get", "refersTo", "clear", "enqueue" -> isDeclaredIn("java/lang/ref/", editor, call);
            case "setTarget", "getTarget" -> isDeclaredIn("java/lang/invoke/", editor, call);
            default -> call.owner.startsWith("java/util/logging/") && !call.name.equals("<init>");
        };
    }

    private static boolean isDeclaredIn(String prefix, MethodEditor editor, MethodInsnNode call) {
        String declarer = CallHooks.declarer(editor, call);
        return declarer != null && Scope.isJdk(declarer) && declarer.startsWith(prefix);
    }

    private static Site site(MethodEditor editor, MethodInsnNode call) {
        Site site = editor.site(Action.HIDDEN_STATE, call.owner, call.name);
        site.access = changes(call.name) ? Access.WRITE : Access.READ;
        return site;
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

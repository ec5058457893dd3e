package dev.markword.explorer.rewriting;

import static dev.markword.explorer.rewriting.MethodEditor.at;
import static dev.markword.explorer.rewriting.MethodEditor.atObject;
import static dev.markword.explorer.rewriting.MethodEditor.code;
import static dev.markword.explorer.rewriting.MethodEditor.hook;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Hooks for calls: those that the explorer answers itself, and a note of where every other one comes from. */
final class CallHooks implements Opcodes {
    private CallHooks() {}

    static void rewrite(MethodEditor editor, MethodInsnNode call) {
        Origin origin = editor.code.origin();
        if (!origin.isJdk()) {
            noteCaller(editor, call);
            HiddenStateHooks.rewrite(editor, call);
        } else if (!origin.actsForCaller() && Scope.actsForCaller(call.owner)) {
            editor.before(call, hook("via", "(I)V", editor.site(Action.CALL, call.owner, call.name)));
        }
        boolean asksJdk = !origin.isJdk() && Scope.isJdk(call.owner);
        if (call.owner.equals("jdk/internal/util/ArraysSupport")
                || (asksJdk
                        && Scope.originOf(call.owner) == Origin.FOREIGN
                        && !call.owner.startsWith("java/lang/invoke/")
                        && !AccessHooks.isUnsafe(call.owner))) {
            AccessHooks.unhooked(editor, call);
        }
        if (asksJdk && Scope.readsRealClock(call.owner, call.name)) {
            editor.before(call, at(editor.site(Action.REAL_CLOCK, call.owner, call.name)));
        } else if (asksJdk
                && (call.name.equals("identityHashCode")
                        || (call.name.equals("hashCode") && call.owner.equals(MethodEditor.OBJECT)))) {
            editor.before(call, DUP, atObject(editor.site(Action.HASH)));
        }
        boolean unsafe = AccessHooks.isUnsafe(call.owner);
        if (call.name.endsWith("Fence")
                && call.desc.equals("()V")
                && !call.name.equals("reachabilityFence")
                && (unsafe || call.owner.equals("java/lang/invoke/VarHandle"))) {
            AccessHooks.fence(editor, call);
        } else if (unsafe) {
            AccessHooks.unsafe(editor, call);
        } else if (call.getOpcode() == INVOKESTATIC) {
            staticCall(editor, call);
        } else {
            instanceCall(editor, call);
        }
    }

    /** The calls whose results must be the same in every JVM, even in a static initializer. */
    static void filterResult(MethodEditor editor, MethodInsnNode call) {
        switch (call.owner.concat(".").concat(call.name)) {
            case "java/lang/System.nanoTime" -> filter(editor, call, Action.NANO_TIME);
            case "java/lang/System.currentTimeMillis" -> filter(editor, call, Action.MILLIS);
            case "java/util/Random.seedUniquifier", "java/util/concurrent/ThreadLocalRandom.nextSeed" ->
                filter(editor, call, Action.RANDOM);
            case "java/util/concurrent/atomic/AtomicLong.getAndAdd" -> {
                if (editor.type.name.equals("java/util/SplittableRandom")) {
                    filter(editor, call, Action.RANDOM);
                }
            }
            case "java/lang/Math.random", "java/lang/StrictMath.random" ->
                editor.after(call, hook("filter", "(DI)D", editor.site(Action.RANDOM)));
            default -> {}
        }
    }

    private static void filter(MethodEditor editor, MethodInsnNode call, Action action) {
        editor.after(call, ACONST_NULL, DUP_X2, POP, hook("filter", "(Ljava/lang/Object;JI)J", editor.site(action)));
    }

    private static void noteCaller(MethodEditor editor, MethodInsnNode call) {
        Site site = editor.site(Action.CALL, call.owner, call.name);
        site.mutes = Scope.mutes(call.owner, call.name);
        site.scaffolds = editor.code.origin().isHarness() && Scope.scaffolds(call.owner);
        boolean constructs = call.name.equals("<init>");
        site.choosesMode = Scope.actsForCaller(call.owner) && !constructs;
        editor.before(call, hook("call", "(I)V", site));
        if (Scope.isObstacle(call.owner, call.name)) {
            editor.before(call, at(editor.site(Action.OBSTACLE, call.owner, call.name)));
        } else if (site.mutes && call.getOpcode() != INVOKESTATIC && !constructs && !Scope.isShareable(call.owner)) {
            editor.atReceiver(call, editor.site(Action.FOREIGN_CALL, call.owner, call.name));
        }
    }

    private static void staticCall(MethodEditor editor, MethodInsnNode call) {
        filterResult(editor, call);
        if (call.name.equals("arraycopy") && call.owner.equals("java/lang/System")) {
            editor.replace(
                    call,
                    hook("arraycopy", "(Ljava/lang/Object;ILjava/lang/Object;III)V", editor.site(Action.ARRAY_COPY)));
        } else if (call.name.equals("newInstance") && call.owner.equals("java/lang/reflect/Array")) {
            editor.after(call, BodyHooks.born(editor, Action.BORN));
        } else if (call.name.equals("create") && call.owner.equals("java/lang/ref/Cleaner")) {
            editor.replace(
                    call,
                    call.desc.startsWith("()") ? code() : code(POP),
                    hook("cleaner", "()Ljava/lang/ref/Cleaner;"));
        } else if (call.name.equals("sleep") && isThread(editor, call)) {
            sleep(editor, call);
        } else if (call.name.equals("yield") && call.desc.equals("()V") && isThread(editor, call)) {
            editor.replace(call, hook("giveWay", "()V"));
        }
    }

    private static void sleep(MethodEditor editor, MethodInsnNode call) {
        InsnList arguments = switch (call.desc) {
            case "(J)V" -> code(ICONST_0);
            case "(JI)V" -> code();
            default -> // a Duration, which may be negative
                code(
                        new MethodInsnNode(INVOKEVIRTUAL, "java/time/Duration", "toMillis", "()J"),
                        LCONST_0,
                        new MethodInsnNode(INVOKESTATIC, "java/lang/Math", "max", "(JJ)J"),
                        new LdcInsnNode(999_999));
        };
        editor.replace(call, arguments, hook("sleep", "(JII)V", editor.site(Action.SLEEP)));
    }

    private static void instanceCall(MethodEditor editor, MethodInsnNode call) {
        switch (call.name.concat(call.desc)) {
            case "wait()V" -> await(editor, call, code(LCONST_0, ICONST_0));
            case "wait(J)V" -> await(editor, call, code(ICONST_0));
            case "wait(JI)V" -> await(editor, call, code());
            case "notify()V" -> editor.before(call, DUP, atObject(editor.site(Action.NOTIFY)));
            case "notifyAll()V" -> editor.before(call, DUP, atObject(editor.site(Action.NOTIFY_ALL)));
            case "clone()Ljava/lang/Object;" -> {
                if (call.owner.startsWith("[") || (call.getOpcode() == INVOKESPECIAL && inheritsClone(editor, call))) {
                    editor.before(call, DUP, at(editor.site(Action.BULK)));
                    editor.after(
                            call,
                            DUP_X1,
                            hook("at", "(Ljava/lang/Object;Ljava/lang/Object;I)V", editor.site(Action.CLONED)));
                }
            }
            case "getId()J", "threadId()J" -> {
                if (!editor.code.origin().isJdk() && isThread(editor, call)) {
                    editor.before(call, DUP);
                    editor.after(call, hook("filter", "(Ljava/lang/Object;JI)J", editor.site(Action.THREAD_ID)));
                }
            }
            case "register(Ljava/lang/Object;Ljava/lang/Runnable;)Ljava/lang/ref/Cleaner$Cleanable;" -> {
                if (call.owner.equals("java/lang/ref/Cleaner")) {
                    editor.replace(call, hook("register", "(Ljava/lang/ref/Cleaner;".concat(call.desc.substring(1))));
                }
            }
            case "nextInt(II)I" -> pick(editor, call, code());
            case "nextInt(I)I" -> pick(editor, call, code(ICONST_0, SWAP));
            default -> filterResult(editor, call);
        }
    }

    private static void pick(MethodEditor editor, MethodInsnNode call, InsnList missingArguments) {
        if (!editor.code.origin().isJdk() && call.owner.equals("java/util/concurrent/ThreadLocalRandom")) {
            editor.replace(call, missingArguments, hook("pick", "(Ljava/util/Random;III)I", editor.site(Action.PICK)));
        }
    }

    private static void await(MethodEditor editor, MethodInsnNode call, InsnList missingArguments) {
        editor.replace(call, missingArguments, hook("await", "(Ljava/lang/Object;JII)V", editor.site(Action.WAIT)));
    }

    /** The compiler names the class that declares the method, if that is {@code Object}. */
    private static boolean inheritsClone(MethodEditor editor, MethodInsnNode call) {
        return call.owner.equals(MethodEditor.OBJECT) || MethodEditor.OBJECT.equals(declarer(editor, call));
    }

    static boolean isThread(MethodEditor editor, MethodInsnNode call) {
        return ThreadHooks.THREAD.equals(declarer(editor, call));
    }

    /** The class that declares the method, or the first superclass that is in the JDK. */
    static @Nullable String declarer(MethodEditor editor, MethodInsnNode call) {
        String name = call.owner;
        while (name != null && !Scope.isJdk(name)) {
            ClassNode type = name.equals(editor.type.name) ? editor.type : Marks.outline(name, editor.code.loader());
            if (type == null) {
                return null;
            }
            for (MethodNode method : type.methods) {
                if (method.name.equals(call.name) && method.desc.equals(call.desc)) {
                    return name;
                }
            }
            name = type.superName;
        }
        return name;
    }
}

package dev.markword.weaver.rewrite;

import static dev.markword.weaver.blocks.Dialect.code;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.markword.weaver.blocks.Dialect;
import dev.markword.weaver.runtime.Hook;
import dev.markword.weaver.runtime.MonitorMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Sends {@code wait}, {@code notify} and their kin to the agent, whether they are called, referred to or looked up. */
final class CallRedirects {
    private static final String INVOKE = "invoke";
    private static final String LOOKUP = "java/lang/invoke/MethodHandles$Lookup";
    private static final Map<String, Hook> OF_LOOKUP = Map.of(
            "findVirtual",
            Hook.FIND_VIRTUAL,
            "findStatic",
            Hook.FIND_STATIC,
            "findSpecial",
            Hook.FIND_SPECIAL,
            "unreflectSpecial",
            Hook.UNREFLECT_SPECIAL,
            "bind",
            Hook.BIND,
            "unreflect",
            Hook.UNREFLECT,
            "defineHiddenClass",
            Hook.DEFINE_HIDDEN_CLASS,
            "defineHiddenClassWithClassData",
            Hook.DEFINE_HIDDEN_CLASS_WITH_DATA);
    private static final Set<String> DECLARING_CLASSES =
            Set.of("java/lang/Object", "java/lang/Thread", "java/util/concurrent/TimeUnit");
    private static final int SCRATCH = 3;

    private CallRedirects() {}

    /** Of all the methods that it {@link #concerns}. */
    static List<String> names() {
        List<String> names = new ArrayList<>(OF_LOOKUP.keySet());
        names.add(INVOKE);
        for (MonitorMethod method : MonitorMethod.values()) {
            names.add(method.methodName);
        }
        return names;
    }

    static boolean concerns(int opcode, String owner, String name, String descriptor) {
        return isReflective(owner, name)
                || (owner.equals(LOOKUP) && OF_LOOKUP.containsKey(name))
                || MonitorMethod.find(opcode == INVOKESTATIC, owner, name, descriptor) != null;
    }

    private static @Nullable MonitorMethod monitorMethodOf(Object constant) {
        return constant instanceof Handle handle
                ? MonitorMethod.find(
                        handle.getTag() == H_INVOKESTATIC, handle.getOwner(), handle.getName(), handle.getDesc())
                : null;
    }

    static void rewrite(MethodNode method, Dialect dialect) {
        boolean needsRoom = false;
        for (AbstractInsnNode node : method.instructions.toArray()) {
            if (node instanceof MethodInsnNode call && concerns(call.getOpcode(), call.owner, call.name, call.desc)) {
                redirect(method, call, dialect);
                needsRoom = true;
            } else if (node instanceof InvokeDynamicInsnNode site) {
                redirect(site);
            } else if (node instanceof LdcInsnNode load) {
                load.cst = redirected(load.cst);
            }
        }
        if (needsRoom) {
            method.maxLocals += SCRATCH;
            method.maxStack += SCRATCH;
        }
    }

    private static void redirect(MethodNode method, MethodInsnNode call, Dialect dialect) {
        InsnList code = method.instructions;
        MonitorMethod target = MonitorMethod.find(call.getOpcode() == INVOKESTATIC, call.owner, call.name, call.desc);
        if (target == MonitorMethod.HOLDS_LOCK && !DECLARING_CLASSES.contains(call.owner)) {
            InsnList correction = dialect.pushClass(call.owner);
            correction.add(Hook.INHERITED_HOLDS_LOCK.call());
            code.insertBefore(call, new InsnNode(DUP));
            code.insert(call, correction);
        } else if (isReflective(call.owner, call.name)) {
            code.insertBefore(call, swapReflectedOperands(method.maxLocals));
        } else {
            Hook hook = target != null ? target.hook : Objects.requireNonNull(OF_LOOKUP.get(call.name));
            code.set(call, hook.call());
        }
    }

    private static InsnList swapReflectedOperands(int method) {
        int receiver = method + 1;
        int arguments = method + 2;
        return code(
                new VarInsnNode(ASTORE, arguments),
                new VarInsnNode(ASTORE, receiver),
                new InsnNode(DUP),
                new VarInsnNode(ASTORE, method),
                new VarInsnNode(ALOAD, receiver),
                Hook.REFLECTED_METHOD.call(),
                new VarInsnNode(ALOAD, receiver),
                new VarInsnNode(ALOAD, method),
                new VarInsnNode(ALOAD, receiver),
                new VarInsnNode(ALOAD, arguments),
                Hook.REFLECTED_ARGUMENTS.call());
    }

    private static void redirect(InvokeDynamicInsnNode site) {
        Object[] arguments = site.bsmArgs;
        if (site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")) {
            if (arguments.length > 1 && monitorMethodOf(arguments[1]) != null) {
                site.bsmArgs = new Object[1 + arguments.length];
                site.bsmArgs[0] = site.bsm;
                System.arraycopy(arguments, 0, site.bsmArgs, 1, arguments.length);
                site.bsm = Hook.LINK_METHOD_REFERENCE.handle();
            }
        } else {
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = redirected(arguments[i]);
            }
        }
    }

    /** Only a handle that names the declaring class has the type of the hook. */
    private static Object redirected(Object constant) {
        MonitorMethod target = monitorMethodOf(constant);
        return target != null && DECLARING_CLASSES.contains(((Handle) constant).getOwner())
                ? target.hook.handle()
                : constant;
    }

    private static boolean isReflective(String owner, String name) {
        return name.equals(INVOKE) && owner.equals("java/lang/reflect/Method");
    }
}

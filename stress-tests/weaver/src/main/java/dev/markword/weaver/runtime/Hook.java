package dev.markword.weaver.runtime;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The methods that rewritten code calls, by way of the {@link Bridge}. Their signatures name only JDK types. */
public enum Hook {
    LOCK_OF(Locking.class, "lockOf"),
    IS_LOCK(Locking.class, "isLock"),
    LINK_LOCK_OF(LockSite.class, "linkLockOf"),
    ENTER(Locking.class, "enter"),
    EXIT(Locking.class, "exit"),
    ENTER_BY_CALL(LockingByCall.class, "enterByCall"),
    EXIT_BY_CALL(LockingByCall.class, "exitByCall"),
    ENTER_OR_PASS(Locking.class, "enterOrPass"),
    ENTER_UNPAIRED(Locking.class, "enterUnpaired"),
    EXIT_UNPAIRED(Locking.class, "exitUnpaired"),
    WAIT(MonitorMethods.class, "monitorWait"),
    WAIT_MILLIS(MonitorMethods.class, "monitorWaitMillis"),
    WAIT_NANOS(MonitorMethods.class, "monitorWaitNanos"),
    TIMED_WAIT(MonitorMethods.class, "timedWait"),
    NOTIFY(MonitorMethods.class, "monitorNotify"),
    NOTIFY_ALL(MonitorMethods.class, "monitorNotifyAll"),
    NOTIFY_IN_BLOCK(MonitorMethods.class, "notifyInBlock"),
    NOTIFY_ALL_IN_BLOCK(MonitorMethods.class, "notifyAllInBlock"),
    HOLDS_LOCK(MonitorMethods.class, "holdsLock"),
    INHERITED_HOLDS_LOCK(MonitorMethods.class, "inheritedHoldsLock"),
    LINK_METHOD_REFERENCE(MethodReferences.class, "linkMethodReference"),
    REFLECTED_METHOD(Reflection.class, "reflectedMethod"),
    REFLECTED_ARGUMENTS(Reflection.class, "reflectedArguments"),
    WITHOUT_SLOT(Reflection.class, "withoutSlot"),
    FIND_VIRTUAL(Reflection.class, "findVirtual"),
    FIND_STATIC(Reflection.class, "findStatic"),
    FIND_SPECIAL(Reflection.class, "findSpecial"),
    UNREFLECT_SPECIAL(Reflection.class, "unreflectSpecial"),
    BIND(Reflection.class, "bind"),
    UNREFLECT(Reflection.class, "unreflect"),
    DEFINE_HIDDEN_CLASS(Reflection.class, "defineHiddenClass"),
    DEFINE_HIDDEN_CLASS_WITH_DATA(Reflection.class, "defineHiddenClassWithClassData"),
    HAND_OVER(JdkHandOver.class, "handOver"),
    HAND_OVER_IN_FIELD(JdkHandOver.class, "handOverInField"),
    HAND_OVER_AS_RESULT(JdkHandOver.class, "handOverAsResult");

    @SuppressWarnings("ImmutableEnumChecker") // never made accessible
    final Method target;

    @SuppressWarnings("ImmutableEnumChecker") // it has two final strings
    final org.objectweb.asm.commons.Method method;

    Hook(Class<?> owner, String name) {
        target = find(owner, name);
        method = org.objectweb.asm.commons.Method.getMethod(target);
    }

    public MethodInsnNode call() {
        return new MethodInsnNode(Opcodes.INVOKESTATIC, Bridge.NAME, method.getName(), method.getDescriptor(), false);
    }

    public boolean isCalledBy(AbstractInsnNode instruction) {
        return instruction instanceof MethodInsnNode call
                && call.owner.equals(Bridge.NAME)
                && call.name.equals(method.getName());
    }

    public Handle handle() {
        return new Handle(Opcodes.H_INVOKESTATIC, Bridge.NAME, method.getName(), method.getDescriptor(), false);
    }

    MethodType type() {
        return MethodType.methodType(target.getReturnType(), target.getParameterTypes());
    }

    private static Method find(Class<?> owner, String name) {
        for (Method method : owner.getDeclaredMethods()) {
            if (method.getName().equals(name) && Modifier.isPublic(method.getModifiers())) {
                return method;
            }
        }
        throw new NoSuchMethodError(owner.getName() + "." + name);
    }
}

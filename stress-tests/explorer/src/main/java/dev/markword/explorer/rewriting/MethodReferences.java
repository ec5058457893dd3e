package dev.markword.explorer.rewriting;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns references to the JDK's methods, such as {@code Thread::yield}, into lambdas. The JVM makes such a call from a
 * hidden class, which no agent sees.
 */
final class MethodReferences implements Opcodes {
    private MethodReferences() {}

    static boolean isLambda(InvokeDynamicInsnNode insn) {
        return insn.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory");
    }

    static void expand(ClassNode type) {
        for (MethodNode method : new ArrayList<>(type.methods)) {
            int line = 0;
            for (AbstractInsnNode insn : method.instructions) {
                if (insn instanceof LineNumberNode number) {
                    line = number.line;
                } else if (insn instanceof InvokeDynamicInsnNode dynamic
                        && isLambda(dynamic)
                        && dynamic.bsm.getName().equals("metafactory") // a serializable one is known by its target
                        && dynamic.bsmArgs[1] instanceof Handle target
                        && opcodeOf(target) != NOP
                        && !JdkTable.isTested(target.getOwner())) {
                    MethodNode lambda = lambda(type, method, dynamic, target, line);
                    type.methods.add(lambda);
                    dynamic.bsmArgs[1] = new Handle(
                            H_INVOKESTATIC, type.name, lambda.name, lambda.desc, (type.access & ACC_INTERFACE) != 0);
                }
            }
        }
    }

    private static MethodNode lambda(
            ClassNode type, MethodNode host, InvokeDynamicInsnNode insn, Handle target, int line) {
        List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
        if (target.getTag() != H_INVOKESTATIC) {
            Type[] captured = Type.getArgumentTypes(insn.desc);
            parameters.add(0, captured.length > 0 ? captured[0] : Type.getObjectType(target.getOwner()));
        }
        Type result = Type.getReturnType(target.getDesc());
        String name = String.join(
                "$",
                "lambda",
                host.name.replace('<', '_').replace('>', '_'),
                "reference",
                Integer.toString(type.methods.size()));
        MethodNode lambda = new MethodNode(
                ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC,
                name,
                Type.getMethodDescriptor(result, parameters.toArray(new Type[0])),
                null,
                null);
        LabelNode start = new LabelNode();
        lambda.instructions.add(MethodEditor.code(start, new LineNumberNode(line, start)));
        for (Type parameter : parameters) {
            lambda.visitVarInsn(parameter.getOpcode(ILOAD), lambda.maxLocals);
            lambda.maxLocals += parameter.getSize();
        }
        lambda.visitMethodInsn(
                opcodeOf(target), target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
        lambda.visitInsn(result.getOpcode(IRETURN));
        return lambda;
    }

    private static int opcodeOf(Handle target) {
        return switch (target.getTag()) {
            case H_INVOKESTATIC -> INVOKESTATIC;
            case H_INVOKEVIRTUAL -> INVOKEVIRTUAL;
            case H_INVOKEINTERFACE -> INVOKEINTERFACE;
            default -> NOP;
        };
    }
}

package dev.markword.weaver.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Holds what is read and written in place against a full parse, on class files of the JDK. */
class OutlineTest {
    private static final List<byte[]> FILES = new ArrayList<>();

    @BeforeAll
    static void read() throws Exception {
        Path base = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base/java");
        for (String folder : List.of("io", "lang", "text", "util/concurrent")) {
            try (Stream<Path> files = Files.list(base.resolve(folder))) {
                for (Path file :
                        files.filter(each -> each.toString().endsWith(".class")).toList()) {
                    FILES.add(Files.readAllBytes(file));
                }
            }
        }
    }

    @Test
    void itFindsJustTheMethodsThatUseAMonitor() {
        int found = 0;
        for (byte[] file : FILES) {
            ClassNode type = parse(file);
            BitSet expected = new BitSet();
            for (int i = 0; i < type.methods.size(); i++) {
                expected.set(i, usesAMonitor(type.methods.get(i)));
            }
            assertThat(new Outline(file).methodsToDispatch).as(type.name).isEqualTo(expected);
            found += expected.cardinality();
        }
        assertThat(found).isGreaterThan(100);
    }

    /** A wrong length would either stop at an operand that looks like a monitor instruction, or skip the real one. */
    @Test
    void itStepsOverEveryLongInstruction() {
        for (int padding = 0; padding < 4; padding++) {
            assertThat(new Outline(longInstructions(padding, Opcodes.POP)).hasBlock)
                    .isFalse();
            assertThat(new Outline(longInstructions(padding, Opcodes.MONITORENTER)).hasBlock)
                    .isTrue();
        }
    }

    @Test
    void theSlotIsSplicedInOnce() {
        for (byte[] file : FILES) {
            byte[] spliced = SlotField.add(new Outline(file));
            ClassNode type = parse(spliced);
            assertThat(type.fields.remove(type.fields.size() - 1).name).isEqualTo("markword$lock");
            assertThat(write(type)).as(type.name).isEqualTo(write(parse(file)));
            assertThat(SlotField.add(new Outline(spliced))).isSameAs(spliced);
        }
    }

    private static byte[] longInstructions(int padding, int last) {
        int decoy = 0xC2C2C2C2;
        ClassWriter type = new ClassWriter(0);
        type.visit(Opcodes.V1_5, 0, "Long", null, "java/lang/Object", null);
        MethodVisitor code = type.visitMethod(Opcodes.ACC_STATIC, "run", "()V", null, null);
        Label start = new Label();
        code.visitLabel(start);
        code.visitVarInsn(Opcodes.ALOAD, decoy & 0xFFFF);
        code.visitIincInsn(decoy & 0xFFFF, (short) decoy);
        code.visitMultiANewArrayInsn("[[I", decoy & 0xFF);
        code.visitVarInsn(Opcodes.RET, decoy & 0xFF);
        for (int i = 0; i < padding; i++) {
            code.visitInsn(Opcodes.NOP);
        }
        code.visitTableSwitchInsn(decoy, decoy + 1, start, start, start);
        code.visitLookupSwitchInsn(start, new int[] {decoy}, new Label[] {start});
        code.visitInsn(last);
        return type.toByteArray();
    }

    private static boolean usesAMonitor(MethodNode method) {
        boolean uses = HandOverSites.returnsLockToJdk(method.access, method.name, method.desc);
        for (AbstractInsnNode node : method.instructions) {
            int opcode = node.getOpcode();
            uses |= opcode == Opcodes.MONITORENTER
                    || opcode == Opcodes.MONITOREXIT
                    || (node instanceof FieldInsnNode field
                            && HandOverSites.maySetLockField(opcode, field.name, field.desc))
                    || (node instanceof MethodInsnNode call
                            && (CallRedirects.concerns(opcode, call.owner, call.name, call.desc)
                                    || HandOverSites.passesLockToJdk(call.owner, call.name, call.desc)));
        }
        return uses;
    }

    private static ClassNode parse(byte[] file) {
        ClassNode type = new ClassNode();
        new ClassReader(file).accept(type, ClassReader.SKIP_DEBUG);
        return type;
    }

    private static byte[] write(ClassNode type) {
        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        return writer.toByteArray();
    }
}

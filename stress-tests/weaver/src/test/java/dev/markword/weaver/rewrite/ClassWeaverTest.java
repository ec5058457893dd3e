package dev.markword.weaver.rewrite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.weaver.classes.Scope;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

class ClassWeaverTest {
    private final ClassWeaver weaver = new ClassWeaver(new Scope(List.of("app"), List.of()));
    private final ClassLoader loader = new ClassLoader() {};

    @Test
    void blocksCallTheFastPathsOnceMoreThanEightClassesLock() {
        for (int index = 0; index < 8; index++) {
            weave("app/Idle" + index, 0);
            assertThat(weave("app/Early" + index, Opcodes.ACC_SYNCHRONIZED))
                    .contains("enter", "exit")
                    .doesNotContain("ByCall");
        }
        assertThat(weave("app/Late", Opcodes.ACC_SYNCHRONIZED)).contains("enterByCall", "exitByCall");
    }

    /** Returns the new class file as text, in which the names of its hooks stand. */
    private String weave(String name, int access) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.visit(Opcodes.V17, 0, name, null, "java/lang/Object", null);
        MethodVisitor method = type.visitMethod(access, "run", "()V", null, null);
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(0, 0);
        return new String(weaver.weave(loader, type.toByteArray()), ISO_8859_1);
    }
}

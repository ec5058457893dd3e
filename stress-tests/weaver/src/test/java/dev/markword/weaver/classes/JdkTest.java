package dev.markword.weaver.classes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Holds the tables against the class files of the JDK that runs the test. */
class JdkTest {
    @Test
    void noBaseClassLocksItself() throws Exception {
        for (String name : Jdk.NEVER_LOCKED) {
            assertThat(locksItself(name)).as(name).isFalse();
        }
        assertThat(List.of("java/util/Vector", "java/io/PrintStream", "java/lang/Thread"))
                .allMatch(JdkTest::locksItself);
    }

    /** Other readers and writers are final or internal, and the JDK chooses their lock. */
    @Test
    void everyClassThatLocksTheLockOfASubclassIsListed() throws Exception {
        Set<String> found = new TreeSet<>();
        try (Stream<Path> files =
                Files.list(FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base/java/io"))) {
            for (Path file : files.toList()) {
                ClassNode type = parse(new ClassReader(Files.readAllBytes(file)));
                if ((type.access & Opcodes.ACC_PUBLIC) != 0 && isReaderOrWriter(type) && readsLockAndLocks(type)) {
                    found.add(type.name);
                }
            }
        }
        assertThat(found).contains("java/io/Writer").isSubsetOf(Jdk.LOCK_THE_LOCK_FIELD);
    }

    private static boolean isReaderOrWriter(ClassNode type) throws ClassNotFoundException {
        Class<?> loaded = Class.forName(type.name.replace('/', '.'), false, null);
        return java.io.Reader.class.isAssignableFrom(loaded) || java.io.Writer.class.isAssignableFrom(loaded);
    }

    private static boolean readsLockAndLocks(ClassNode type) {
        List<AbstractInsnNode> code = new ArrayList<>();
        type.methods.forEach(method -> method.instructions.forEach(code::add));
        return code.stream().anyMatch(node -> node instanceof FieldInsnNode field && field.name.equals("lock"))
                && code.stream().anyMatch(node -> node.getOpcode() == Opcodes.MONITORENTER);
    }

    private static boolean locksItself(String name) {
        try {
            ClassNode type = parse(new ClassReader(name));
            return type.methods.stream().anyMatch(JdkTest::locksThis)
                    || (type.superName != null && locksItself(type.superName));
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private static boolean locksThis(MethodNode method) {
        if ((method.access & Opcodes.ACC_STATIC) != 0) {
            return false;
        }
        for (AbstractInsnNode node : method.instructions) {
            if (node.getOpcode() == Opcodes.MONITORENTER
                    && node.getPrevious().getPrevious().getPrevious() instanceof VarInsnNode load
                    && load.var == 0) {
                return true;
            }
        }
        return (method.access & Opcodes.ACC_SYNCHRONIZED) != 0;
    }

    private static ClassNode parse(ClassReader reader) {
        ClassNode type = new ClassNode();
        reader.accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        return type;
    }
}

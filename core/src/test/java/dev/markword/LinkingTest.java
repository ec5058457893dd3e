package dev.markword;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Holds {@link Preloading} against the class files: it loads a copy of the engine, and notes what that touches. */
public class LinkingTest {
    /** These are on no path of a lock, or are loaded with care where they are first needed. */
    private static final String OFF_THE_PATHS =
            "dev/markword/(LockStatistics|LockState|MarkWord(\\$1)?|SpinPolicy|LockClass\\$.*"
                    + "|.*/Membarrier|.*/Recorded.*|.*-info)|module-info";

    /** Methods that only describe, or fail. */
    private static final Set<String> WORDY = Set.of("toString", "hashCode", "equals", "takeOver");

    private static final Set<String> reached = ConcurrentHashMap.newKeySet();
    private static final Set<String> resolved = ConcurrentHashMap.newKeySet();
    private static final Set<String> callSites = new TreeSet<>();
    private static final Set<String> caught = new TreeSet<>();
    private static final Set<String> named = new TreeSet<>();

    /** The copy calls this before each call that the JVM links on first use. */
    public static void reach(String callSite) {
        reached.add(callSite);
    }

    @BeforeAll
    static void loadACopy() throws Exception {
        Map<String, byte[]> classes = new HashMap<>();
        try (Stream<Path> files = Files.walk(Path.of(Jvm.location(MarkWordLock.class)))) {
            files.filter(file -> file.toString().endsWith(".class")).forEach(file -> add(file, classes));
        }
        ClassLoader copy = new ClassLoader(LinkingTest.class.getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                resolved.add(name.replace('.', '/'));
                byte[] own = classes.get(name.replace('.', '/'));
                return own == null ? super.loadClass(name, resolve) : defineClass(name, own, 0, own.length);
            }
        };
        Class.forName(MarkWordLock.class.getName(), true, copy);
    }

    @Test
    void everyAtomicAccessAndLambdaHasRunBeforeTheFirstLockExists() {
        assertThat(callSites).hasSizeGreaterThan(20);
        assertThat(callSites.stream().filter(site -> !reached.contains(site)))
                .as("all but the stores of the other fencing mode")
                .map(site -> site.replaceAll(".*/| at .*", ""))
                .containsExactly("LockRecord.openWindow", "LockRecord.publishHolds");
    }

    @Test
    void everyClassThatIsNamedHasBeenLoadedByThen() {
        assertThat(named).hasSizeGreaterThan(50);
        assertThat(named.stream().filter(type -> !resolved.contains(type) && !type.matches(OFF_THE_PATHS)))
                .isEmpty();
    }

    @Test
    void noHandlerMissesAnOverflowThatArrivesAsAnOutOfMemoryError() {
        assertThat(caught).contains("java/lang/VirtualMachineError").doesNotContain("java/lang/StackOverflowError");
    }

    private static void add(Path file, Map<String, byte[]> classes) {
        ClassNode type = new ClassNode();
        try {
            new ClassReader(Files.readAllBytes(file)).accept(type, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (MethodNode method : type.methods) {
            if (!type.name.matches(OFF_THE_PATHS) && !WORDY.contains(method.name)) {
                watch(type, method);
            }
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        classes.put(type.name, writer.toByteArray());
    }

    private static void watch(ClassNode type, MethodNode method) {
        method.tryCatchBlocks.stream()
                .map(block -> block.type)
                .filter(Objects::nonNull)
                .forEach(caught::add);
        AbstractInsnNode[] instructions = method.instructions.toArray();
        for (int i = 0; i < instructions.length; i++) {
            AbstractInsnNode instruction = instructions[i];
            String owner = ownerOf(instruction);
            if (owner != null && !owner.startsWith("[")) {
                named.add(owner);
            }
            if (instruction instanceof InvokeDynamicInsnNode || "java/lang/invoke/VarHandle".equals(owner)) {
                String callSite = type.name + "." + method.name + " at " + i;
                callSites.add(callSite);
                InsnList note = new InsnList();
                note.add(new LdcInsnNode(callSite));
                note.add(new MethodInsnNode(
                        Opcodes.INVOKESTATIC,
                        Type.getInternalName(LinkingTest.class),
                        "reach",
                        "(Ljava/lang/String;)V"));
                method.instructions.insertBefore(instruction, note);
            }
        }
    }

    private static String ownerOf(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call) {
            return call.owner;
        }
        if (instruction instanceof FieldInsnNode access) {
            return access.owner;
        }
        return instruction instanceof TypeInsnNode use ? use.desc : null;
    }
}

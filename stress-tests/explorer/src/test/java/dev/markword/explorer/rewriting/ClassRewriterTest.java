package dev.markword.explorer.rewriting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.markword.explorer.bridge.Hooks;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.util.CheckClassAdapter;

/** With {@code -Drewriting.prefix=java/} it checks every class of the JDK whose name begins so. */
class ClassRewriterTest {
    private static final String HOOKS = Type.getInternalName(Hooks.class);
    private static final String FIXTURES = "dev.markword.fixtures.";
    private static final Set<String> HOOK_METHODS = Stream.of(Hooks.class.getMethods())
            .map(method -> method.getName() + Type.getMethodDescriptor(method))
            .collect(Collectors.toSet());

    /** Between them they have every treatment, and the rules that change a method's own code. */
    private static final List<String> CHOSEN = List.of(
            "java/lang/Thread",
            "java/lang/ThreadLocal",
            "java/lang/Throwable",
            "java/lang/Boolean",
            "java/lang/ClassValue",
            "java/lang/invoke/VarHandleLongs$Array",
            "java/lang/invoke/DirectMethodHandle",
            "java/io/FileInputStream",
            "java/io/File",
            "java/io/PipedInputStream",
            "java/util/Vector",
            "java/util/Random",
            "java/util/zip/CRC32",
            "java/util/concurrent/FutureTask",
            "java/util/concurrent/atomic/AtomicLong",
            "java/util/concurrent/locks/LockSupport");

    private static List<String> sample() {
        String prefix = System.getProperty("rewriting.prefix");
        if (prefix != null) {
            return JdkClasses.startingWith(prefix).toList();
        }
        List<String> others =
                new ArrayList<>(JdkClasses.startingWith("java/util/").toList());
        Collections.shuffle(others, new Random(1));
        return Stream.concat(CHOSEN.stream(), others.stream().limit(40)).toList();
    }

    /** With a writer that computes nothing, ASM checks the frames and the sizes as they stand. */
    private static void verify(ClassNode type) {
        type.access &= ~Opcodes.ACC_PRIVATE; // jlink marks its Holder classes so, which only ASM minds
        type.accept(new CheckClassAdapter(new ClassWriter(0), true));
    }

    private static ClassNode rewritten(String name, boolean loaded) {
        return JdkClasses.parse(ClassRewriter.rewrite(JdkClasses.read(name), null, loaded), 0);
    }

    private static Set<String> hooksCalledBy(ClassNode type) {
        Set<String> hooks = new HashSet<>();
        for (MethodNode method : type.methods) {
            for (AbstractInsnNode insn : method.instructions) {
                if (insn instanceof MethodInsnNode call && call.owner.equals(HOOKS)) {
                    hooks.add(call.name + call.desc);
                }
            }
        }
        return hooks;
    }

    private static Set<String> membersOf(ClassNode type) {
        return Stream.concat(
                        type.methods.stream().map(method -> method.access + " " + method.name + method.desc),
                        type.fields.stream().map(field -> field.access + " " + field.name))
                .collect(Collectors.toSet());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aClassOfTheJdkStaysValidAndCallsOnlyHooksThatExist(boolean loaded) {
        assertThat(sample()).isNotEmpty().allSatisfy(name -> {
            ClassNode type = rewritten(name, loaded);
            assertThatCode(() -> verify(type)).as(name).doesNotThrowAnyException();
            assertThat(hooksCalledBy(type).stream().filter(hook -> !HOOK_METHODS.contains(hook)))
                    .as(name)
                    .isEmpty();
            if (CHOSEN.contains(name)) {
                assertThat(hooksCalledBy(type)).as(name).isNotEmpty();
            }
            if (loaded) { // the JVM refuses any other retransformation
                assertThat(membersOf(type))
                        .as(name)
                        .isEqualTo(membersOf(JdkClasses.parse(JdkClasses.read(name), ClassReader.SKIP_CODE)));
            }
        });
    }

    @Test
    void theCheckRefusesAMissingFrame() {
        ClassNode type = rewritten("java/util/Stack", true);
        for (MethodNode method : type.methods) {
            Stream.of(method.instructions.toArray())
                    .filter(FrameNode.class::isInstance)
                    .forEach(method.instructions::remove);
        }
        assertThatThrownBy(() -> verify(type)).hasMessageContaining("frame");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onlyALoadedClassKeepsItsSynchronizedModifiers(boolean loaded) {
        assertThat(rewritten("java/util/Stack", loaded).methods.stream()
                        .anyMatch(method -> (method.access & Opcodes.ACC_SYNCHRONIZED) != 0))
                .isEqualTo(loaded);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Builders", "Idioms", "Library", "Reaching", "Waiting"})
    void theJvmVerifiesATestsRewrittenClasses(String fixture) throws ClassNotFoundException {
        Class<?>[] nest = new RewritingLoader().loadClass(FIXTURES + fixture).getNestMembers();
        assertThat(nest)
                .hasSizeGreaterThan(1)
                .allSatisfy(type -> assertThatCode(type::getDeclaredMethods)
                        .as("linking " + type)
                        .doesNotThrowAnyException());
    }

    @Test
    void aConcatenationNeedsNoBuilder() {
        assertThat(makesABuilder(JdkClasses.parse(JdkClasses.read("java/util/KeyValueHolder"), 0)))
                .isTrue();
        assertThat(makesABuilder(rewritten("java/util/KeyValueHolder", true))).isFalse();
    }

    private static boolean makesABuilder(ClassNode type) {
        return type.methods.stream()
                .flatMap(method -> Stream.of(method.instructions.toArray()))
                .anyMatch(insn -> insn instanceof MethodInsnNode call && call.owner.equals("java/lang/StringBuilder"));
    }

    private static final class RewritingLoader extends ClassLoader {
        RewritingLoader() {
            super(ClassRewriterTest.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith(FIXTURES)) {
                return super.loadClass(name, resolve);
            }
            Class<?> known = findLoadedClass(name);
            return known != null ? known : findClass(name);
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
                byte[] bytes = ClassRewriter.rewrite(in.readAllBytes(), this, false);
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }
}

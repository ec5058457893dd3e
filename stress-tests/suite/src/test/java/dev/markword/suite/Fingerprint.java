package dev.markword.suite;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.util.Textifier;
import org.objectweb.asm.util.TraceMethodVisitor;

/** A test's state and code, without its annotations, the names of its members, or the order of its methods. */
final class Fingerprint {
    private Fingerprint() {}

    static String of(Class<?> test) {
        ClassNode original = read(test);
        ClassNode renamed = new ClassNode();
        original.accept(new ClassRemapper(renamed, anonymizer(original)));
        List<String> fields = renamed.fields.stream()
                .map(field -> (field.access & Opcodes.ACC_VOLATILE) + field.desc)
                .toList();
        return fields + renamed.methods.stream().map(Fingerprint::code).sorted().collect(Collectors.joining("--\n"));
    }

    private static Remapper anonymizer(ClassNode test) {
        List<String> fields = test.fields.stream().map(field -> field.name).toList();
        return new Remapper(Opcodes.ASM9) {
            @Override
            public String map(String type) {
                return type.equals(test.name) ? "Test" : type;
            }

            @Override
            public String mapFieldName(String owner, String name, String descriptor) {
                return owner.equals(test.name) ? "field" + fields.indexOf(name) : name;
            }

            @Override
            public String mapMethodName(String owner, String name, String descriptor) {
                return owner.equals(test.name) ? "method" : name;
            }
        };
    }

    private static String code(MethodNode method) {
        Textifier text = new Textifier();
        method.instructions.accept(new TraceMethodVisitor(text));
        return text.getText().stream().map(Object::toString).collect(Collectors.joining());
    }

    private static ClassNode read(Class<?> test) {
        try (InputStream bytes = test.getResourceAsStream("/" + Type.getInternalName(test) + ".class")) {
            ClassNode node = new ClassNode();
            new ClassReader(bytes).accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            return node;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

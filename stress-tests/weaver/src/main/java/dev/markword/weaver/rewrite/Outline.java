package dev.markword.weaver.rewrite;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * What a class file needs, read from its bytes in place. Every class outside the JDK passes through here and most need
 * nothing, so it decodes no instruction, and hardly any name.
 */
final class Outline {
    /** The flags, the name and the descriptor of a field or method. */
    private static final int MEMBER_HEAD = 6;

    /** The name and the length of an attribute. */
    private static final int ATTRIBUTE_HEAD = 6;

    /** In a {@code Code} attribute: the sizes of the stack and the locals, and the length of the code. */
    private static final int CODE_HEAD = 8;

    final byte[] bytes;
    final ClassReader reader;
    final String name;
    final @Nullable String superName;
    final int access;

    /** Where the counts of the fields and of the methods stand. */
    final int fieldsOffset;

    final int methodsOffset;

    /** The methods that have a block or a call to redirect, by their places in the file. */
    final BitSet methodsToDispatch = new BitSet();

    boolean hasSynchronizedMethod;
    boolean hasSynchronizedInstanceMethod;
    boolean hasSynchronizedNonPrivateMethod;
    boolean hasNativeMethod;
    boolean hasBlock;

    private final ConstantPool pool;

    record Field(int access, String descriptor) {}

    Outline(byte[] bytes) {
        this.bytes = bytes;
        reader = new ClassReader(bytes);
        pool = new ConstantPool(bytes, reader);
        name = reader.getClassName();
        superName = reader.getSuperName();
        access = reader.getAccess();
        fieldsOffset = reader.header + 8 + 2 * reader.readUnsignedShort(reader.header + 6);
        int offset = fieldsOffset + 2;
        for (int left = reader.readUnsignedShort(fieldsOffset); left > 0; left--) {
            offset = endOfMember(offset);
        }
        methodsOffset = offset;
        offset += 2;
        for (int method = 0, count = reader.readUnsignedShort(methodsOffset); method < count; method++) {
            offset = readMethod(method, offset);
        }
    }

    boolean locks() {
        return hasSynchronizedMethod || hasBlock;
    }

    /** There may be several, with different descriptors. */
    List<Field> fieldsNamed(String wanted) {
        List<Field> found = new ArrayList<>();
        for (int offset = fieldsOffset + 2; offset < methodsOffset; offset = endOfMember(offset)) {
            if (pool.textIs(offset + 2, wanted)) {
                found.add(new Field(reader.readUnsignedShort(offset), pool.text(offset + 4)));
            }
        }
        return found;
    }

    private int endOfMember(int start) {
        int offset = start + MEMBER_HEAD + 2;
        for (int left = reader.readUnsignedShort(start + MEMBER_HEAD); left > 0; left--) {
            offset = endOfAttribute(offset);
        }
        return offset;
    }

    private int endOfAttribute(int start) {
        int end = start + ATTRIBUTE_HEAD + reader.readInt(start + 2);
        if (end <= start) {
            throw new IllegalArgumentException("an attribute has a negative length");
        }
        return end;
    }

    /** Returns where the next one starts. */
    private int readMethod(int method, int start) {
        int flags = reader.readUnsignedShort(start);
        if ((flags & Opcodes.ACC_SYNCHRONIZED) != 0) {
            hasSynchronizedMethod = true;
            hasSynchronizedInstanceMethod |= (flags & Opcodes.ACC_STATIC) == 0;
            hasSynchronizedNonPrivateMethod |= (flags & Opcodes.ACC_PRIVATE) == 0;
        }
        hasNativeMethod |= (flags & Opcodes.ACC_NATIVE) != 0;
        if (pool.hasHandleToRedirect()
                || (pool.mayNameAMemberOfInterest(start + 2)
                        && HandOverSites.returnsLockToJdk(flags, pool.text(start + 2), pool.text(start + 4)))) {
            methodsToDispatch.set(method);
        }
        int offset = start + MEMBER_HEAD + 2;
        for (int left = reader.readUnsignedShort(start + MEMBER_HEAD); left > 0; left--) {
            if (pool.textIs(offset, "Code")) {
                int code = offset + ATTRIBUTE_HEAD + CODE_HEAD;
                readCode(method, code, code + reader.readInt(code - 4));
            }
            offset = endOfAttribute(offset);
        }
        return offset;
    }

    private void readCode(int method, int start, int end) {
        for (int offset = start; offset < end; offset += InstructionLengths.at(reader, start, offset)) {
            int opcode = bytes[offset] & 0xFF;
            if (opcode == Opcodes.MONITORENTER || opcode == Opcodes.MONITOREXIT) {
                hasBlock = true;
                methodsToDispatch.set(method);
            } else if (opcode >= Opcodes.PUTFIELD
                    && opcode <= Opcodes.INVOKEINTERFACE
                    && pool.isOfInterest(offset + 1)) {
                methodsToDispatch.set(method);
            }
        }
    }
}

package dev.markword.weaver.rewrite;

import java.util.Arrays;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** How far it is from one instruction to the next, as chapter 6 of the JVM's specification has it. */
final class InstructionLengths {
    // The opcodes that ASM has no name for.
    private static final int LDC_W = 19;
    private static final int LDC2_W = 20;
    private static final int WIDE = 196;
    private static final int GOTO_W = 200;
    private static final int JSR_W = 201;

    private static final int VARIES = 0;
    private static final byte[] OF_OPCODE = new byte[256];

    static {
        set(1, 0, OF_OPCODE.length - 1);
        set(2, Opcodes.BIPUSH, Opcodes.BIPUSH);
        set(3, Opcodes.SIPUSH, Opcodes.SIPUSH);
        set(2, Opcodes.LDC, Opcodes.LDC);
        set(3, LDC_W, LDC2_W);
        set(2, Opcodes.ILOAD, Opcodes.ALOAD);
        set(2, Opcodes.ISTORE, Opcodes.ASTORE);
        set(3, Opcodes.IINC, Opcodes.IINC);
        set(3, Opcodes.IFEQ, Opcodes.JSR);
        set(2, Opcodes.RET, Opcodes.RET);
        set(VARIES, Opcodes.TABLESWITCH, Opcodes.LOOKUPSWITCH);
        set(3, Opcodes.GETSTATIC, Opcodes.INVOKESTATIC);
        set(5, Opcodes.INVOKEINTERFACE, Opcodes.INVOKEDYNAMIC);
        set(3, Opcodes.NEW, Opcodes.NEW);
        set(2, Opcodes.NEWARRAY, Opcodes.NEWARRAY);
        set(3, Opcodes.ANEWARRAY, Opcodes.ANEWARRAY);
        set(3, Opcodes.CHECKCAST, Opcodes.INSTANCEOF);
        set(VARIES, WIDE, WIDE);
        set(4, Opcodes.MULTIANEWARRAY, Opcodes.MULTIANEWARRAY);
        set(3, Opcodes.IFNULL, Opcodes.IFNONNULL);
        set(5, GOTO_W, JSR_W);
    }

    private InstructionLengths() {}

    /** @param start where the method's code starts */
    static int at(ClassReader reader, int start, int offset) {
        int length = OF_OPCODE[reader.readByte(offset)];
        return length != VARIES ? length : varying(reader, start, offset);
    }

    private static int varying(ClassReader reader, int start, int offset) {
        int opcode = reader.readByte(offset);
        if (opcode == WIDE) {
            return reader.readByte(offset + 1) == Opcodes.IINC ? 6 : 4;
        }
        int operands = offset + 4 - (offset - start) % 4;
        int words = opcode == Opcodes.TABLESWITCH
                ? 4 + reader.readInt(operands + 8) - reader.readInt(operands + 4)
                : 2 + 2 * reader.readInt(operands + 4);
        if (words < 0 || words > Character.MAX_VALUE) {
            throw new IllegalArgumentException("a switch is longer than a method can be");
        }
        return operands - offset + 4 * words;
    }

    private static void set(int length, int firstOpcode, int lastOpcode) {
        Arrays.fill(OF_OPCODE, firstOpcode, lastOpcode + 1, (byte) length);
    }
}

package dev.markword.weaver.rewrite;

import dev.markword.weaver.classes.ClassRecord;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.Opcodes;

/** Splices the slot into a class file. For most included classes that is the only change, so nothing is parsed. */
final class SlotField {
    private static final int ACCESS = Opcodes.ACC_PRIVATE | Opcodes.ACC_TRANSIENT | Opcodes.ACC_SYNTHETIC;
    private static final String DESCRIPTOR = "Ljava/lang/Object;";

    private static final int POOL_OFFSET = 8;
    private static final int MOST_ENTRIES = 0xFFFF;
    private static final byte UTF8 = 1;
    private static final int FIELD_LENGTH = 8;
    private static final byte[] CONSTANTS = constants(ClassRecord.SLOT, DESCRIPTOR);

    private SlotField() {}

    /** The offset of the slot is found by its name alone, so no other field of the class may have that. */
    static boolean isNameTaken(Outline type) {
        List<Outline.Field> fields = type.fieldsNamed(ClassRecord.SLOT);
        for (Outline.Field field : fields) {
            if (field.access() != ACCESS || !field.descriptor().equals(DESCRIPTOR)) {
                return true;
            }
        }
        return false;
    }

    /** Bytes that have been through the agent before have the slot already, and are returned as they are. */
    static byte[] add(Outline type) {
        if (!type.fieldsNamed(ClassRecord.SLOT).isEmpty()) {
            return type.bytes;
        }
        int constants = type.reader.getItemCount();
        int fields = type.reader.readUnsignedShort(type.fieldsOffset);
        if (constants + 2 > MOST_ENTRIES || fields + 1 > MOST_ENTRIES) {
            throw new ClassTooLargeException(type.name, constants + 2);
        }
        int poolEnd = type.reader.header;
        return ByteBuffer.allocate(type.bytes.length + CONSTANTS.length + FIELD_LENGTH)
                .put(type.bytes, 0, poolEnd)
                .put(CONSTANTS)
                .put(type.bytes, poolEnd, type.methodsOffset - poolEnd)
                .putShort((short) ACCESS)
                .putShort((short) constants)
                .putShort((short) (constants + 1))
                .putShort((short) 0) // attributes
                .put(type.bytes, type.methodsOffset, type.bytes.length - type.methodsOffset)
                .putShort(POOL_OFFSET, (short) (constants + 2))
                .putShort(type.fieldsOffset + CONSTANTS.length, (short) (fields + 1))
                .array();
    }

    private static byte[] constants(String name, String descriptor) {
        ByteBuffer entries = ByteBuffer.allocate(3 + name.length() + 3 + descriptor.length());
        for (String ascii : List.of(name, descriptor)) {
            entries.put(UTF8).putShort((short) ascii.length()).put(ascii.getBytes(StandardCharsets.US_ASCII));
        }
        return entries.array();
    }
}

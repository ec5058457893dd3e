package dev.markword.weaver.rewrite;

import java.util.Collection;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * Finds the references in a constant pool that {@link CallRedirects} or {@link HandOverSites} may act on. An
 * {@code offset} here is the place in the class file where a constant's index stands.
 */
final class ConstantPool {
    private static final int FIELD = 9;
    private static final int INTERFACE_METHOD = 11;
    private static final int METHOD_HANDLE = 15;

    /** For each first byte, a bit for each length modulo 64 that a name of interest has. */
    private static final long[] LENGTHS = lengthsByInitial(List.of(CallRedirects.names(), HandOverSites.NAMES));

    private final byte[] bytes;
    private final ClassReader reader;
    private final char[] buffer;
    private final boolean[] ofInterest;
    private final boolean hasHandleToRedirect;

    ConstantPool(byte[] bytes, ClassReader reader) {
        this.bytes = bytes;
        this.reader = reader;
        buffer = new char[reader.getMaxStringLength()];
        ofInterest = new boolean[reader.getItemCount()];
        boolean handle = false;
        for (int index = 1; index < ofInterest.length; index++) {
            int item = reader.getItem(index);
            int tag = item == 0 ? 0 : bytes[item - 1]; // the entry after a long or a double is unused
            if (tag >= FIELD && tag <= INTERFACE_METHOD) {
                ofInterest[index] = refersToAMemberOfInterest(item);
            } else if (tag == METHOD_HANDLE) {
                handle |= refersToAMemberOfInterest(itemAt(item + 1));
            }
        }
        hasHandleToRedirect = handle;
    }

    boolean isOfInterest(int offset) {
        return ofInterest[reader.readUnsignedShort(offset)];
    }

    /** Any method may then use it, by way of a bootstrap method. */
    boolean hasHandleToRedirect() {
        return hasHandleToRedirect;
    }

    boolean mayNameAMemberOfInterest(int offset) {
        int item = itemAt(offset);
        return (LENGTHS[bytes[item + 2] & 0xFF] >>> bytes[item + 1] & 1) != 0;
    }

    String text(int offset) {
        return reader.readUTF8(offset, buffer);
    }

    boolean textIs(int offset, String ascii) {
        return reader.readUnsignedShort(itemAt(offset)) == ascii.length() && ascii.equals(text(offset));
    }

    private int itemAt(int offset) {
        return reader.getItem(reader.readUnsignedShort(offset));
    }

    private boolean refersToAMemberOfInterest(int reference) {
        int nameAndType = itemAt(reference + 2);
        if (!mayNameAMemberOfInterest(nameAndType)) {
            return false;
        }
        String name = text(nameAndType);
        String descriptor = text(nameAndType + 2);
        if (bytes[reference - 1] == FIELD) {
            return HandOverSites.maySetLockField(Opcodes.PUTFIELD, name, descriptor);
        }
        String owner = reader.readClass(reference, buffer);
        return HandOverSites.passesLockToJdk(owner, name, descriptor)
                || CallRedirects.concerns(Opcodes.INVOKEVIRTUAL, owner, name, descriptor)
                || CallRedirects.concerns(Opcodes.INVOKESTATIC, owner, name, descriptor);
    }

    private static long[] lengthsByInitial(List<Collection<String>> groups) {
        long[] lengths = new long[256];
        for (Collection<String> names : groups) {
            for (String name : names) {
                lengths[name.charAt(0)] |= 1L << name.length();
            }
        }
        return lengths;
    }
}

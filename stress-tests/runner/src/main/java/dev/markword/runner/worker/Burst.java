package dev.markword.runner.worker;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.openjdk.jcstress.infra.runners.ForkedTestConfig;
import org.openjdk.jcstress.infra.runners.SpinLoopStyle;

/**
 * One call of a generated runner. Its actors meet after every stride, and tally and renew their states after every
 * epoch of {@code strides} strides. They run at least two epochs, however few the milliseconds.
 */
record Burst(int millis, int stride, int strides, SpinLoopStyle spin) {

    /** Goes through jcstress's wire form, as its only other constructor needs the whole of its planner. */
    @SuppressWarnings("EnumOrdinal") // that form holds the ordinal
    ForkedTestConfig config() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(spin.ordinal());
        out.writeInt(millis);
        out.writeInt(/* iterations */ 1);
        out.writeUTF(/* runner name, unused */ "");
        out.writeInt(/* footprint, unused */ 0);
        out.writeInt(stride);
        out.writeInt(strides);
        out.writeBoolean(/* pin each actor */ false);
        return new ForkedTestConfig(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    }
}

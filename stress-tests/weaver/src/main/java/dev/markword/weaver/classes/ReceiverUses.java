package dev.markword.weaver.classes;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * What an instance method does with {@code this}, beyond using its fields and its monitor.
 *
 * @param access the method's flags
 * @param leaks whether it stores, throws or passes it, or cannot be seen into
 * @param returns whether it may return it
 * @param calls the methods that it calls on it
 */
public record ReceiverUses(int access, boolean leaks, boolean returns, List<Call> calls) {
    /**
     * A call on the object in question.
     *
     * @param method the name, then the descriptor
     * @param special whether it is an {@code invokespecial}
     * @param followed whether the caller's analysis allowed for the result being the object itself
     */
    public record Call(String owner, String method, boolean special, boolean followed) {
        /** As a constant for a class file. No name or descriptor holds a dot. */
        public static String encode(List<Call> calls) {
            StringJoiner text = new StringJoiner(".");
            for (Call call : calls) {
                text.add(call.owner)
                        .add(call.method)
                        .add(call.special ? "s" : "v")
                        .add(call.followed ? "f" : "u");
            }
            return text.toString();
        }

        public static List<Call> decode(String text) {
            String[] parts = text.split("\\.", -1);
            List<Call> calls = new ArrayList<>();
            for (int i = 0; i + 3 < parts.length; i += 4) {
                calls.add(new Call(parts[i], parts[i + 1], parts[i + 2].equals("s"), parts[i + 3].equals("f")));
            }
            return calls;
        }
    }
}

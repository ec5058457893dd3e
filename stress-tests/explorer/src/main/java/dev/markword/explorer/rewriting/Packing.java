package dev.markword.explorer.rewriting;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A format that a JVM can use without parsing it first: a count of numbers, the numbers, and then bytes. A text or an array
 * takes two numbers, its place among the bytes and its length.
 */
final class Packing {
    static final int NUMBERS_OF_AN_ARRAY = 2;

    private Packing() {}

    static final class Writer {
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        private final Map<String, int[]> texts = new HashMap<>();
        private int[] numbers = new int[1024];
        private int count;

        void number(int number) {
            if (count == numbers.length) {
                numbers = Arrays.copyOf(numbers, 4 * count);
            }
            numbers[count++] = number;
        }

        void bytes(byte[] array) {
            number(bytes.size());
            number(array.length);
            bytes.writeBytes(array);
        }

        void text(String text) {
            int[] known = texts.get(text);
            if (known == null) {
                bytes(text.getBytes(StandardCharsets.UTF_8));
                texts.put(text, new int[] {numbers[count - 2], numbers[count - 1]});
            } else {
                number(known[0]);
                number(known[1]);
            }
        }

        byte[] toBytes() {
            ByteBuffer all = ByteBuffer.allocate(Integer.BYTES * (1 + count) + bytes.size());
            all.asIntBuffer().put(count).put(numbers, 0, count);
            return all.put(Integer.BYTES * (1 + count), bytes.toByteArray()).array();
        }
    }

    static final class Reader {
        private final byte[] packed;
        private int next;

        Reader(byte[] packed) {
            this.packed = packed;
        }

        /** Returns a reader that is so many numbers further on. */
        Reader at(int skipped) {
            Reader further = new Reader(packed);
            further.next = next + skipped;
            return further;
        }

        int number() {
            return numberAt(++next);
        }

        byte[] bytes() {
            int from = Integer.BYTES * (1 + numberAt(0)) + number();
            return Arrays.copyOfRange(packed, from, from + number());
        }

        String text() {
            return new String(bytes(), StandardCharsets.UTF_8);
        }

        private int numberAt(int index) {
            int number = 0;
            for (int i = 0; i < Integer.BYTES; i++) {
                number = number << Byte.SIZE | (packed[Integer.BYTES * index + i] & 0xFF);
            }
            return number;
        }
    }
}

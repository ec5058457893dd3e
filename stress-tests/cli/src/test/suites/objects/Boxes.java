import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ThreadLocalRandom;

/** Objects with methods of their own, in no package. */
public class Boxes {
    /** Of two threads that wait, only one is woken. */
    public static class WakesOne {
        final Queue<Object> items = new ArrayDeque<>();

        public synchronized void give(Object item) {
            items.add(item);
            if (wakes()) {
                notify();
            }
        }

        public synchronized Object next() throws InterruptedException {
            while (items.isEmpty()) {
                wait();
            }
            return items.remove();
        }

        boolean wakes() {
            return items.size() == 1;
        }
    }

    public static class Counter {
        int count;

        public int next() {
            return ++count;
        }
    }

    /** Thread-safe, and wrong. */
    public static class Doubling {
        int count;

        public synchronized int next() {
            return count = Math.max(1, 2 * count);
        }
    }

    public static class Dice {
        public int roll() {
            return ThreadLocalRandom.current().nextInt(6);
        }
    }
}

package dev.markword.client;

import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** An element or a key. Its number is final, so any thread can tell which it is; whether it is filled is a plain field. */
public final class Item implements Delayed {
    /** Items whose numbers differ by this have one hash. */
    public static final int COLLIDING = 1024;

    public final int number;
    private boolean filled;

    private Item(int number) {
        this.number = number;
    }

    public static Item of(int number) {
        Item item = new Item(number);
        item.filled = true;
        return item;
    }

    /** Whether this thread sees what was written before the item was handed over. */
    public boolean isFilled() {
        return filled;
    }

    @Override
    public long getDelay(TimeUnit unit) {
        return 0;
    }

    @Override
    public int compareTo(Delayed other) {
        return Integer.compare(number, ((Item) other).number);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Item item && item.number == number;
    }

    @Override
    public int hashCode() {
        return number % COLLIDING;
    }

    @Override
    public String toString() {
        return Integer.toString(number);
    }
}

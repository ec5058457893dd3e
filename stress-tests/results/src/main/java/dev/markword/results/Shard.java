package dev.markword.results;

/** Part {@code index} of {@code count}, counted from 1. */
public record Shard(int index, int count) {
    public Shard {
        if (index < 1 || index > count) {
            throw new IllegalArgumentException("there is no shard " + index + "/" + count + "; they count from 1");
        }
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}

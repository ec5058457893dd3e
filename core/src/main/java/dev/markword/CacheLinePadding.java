package dev.markword;

/** Keeps a subclass's fields off the cache line of whatever object the collector puts before it. */
@SuppressWarnings("unused")
abstract class CacheLinePadding {
    private int p0;
    private long p1, p2, p3, p4, p5;
}

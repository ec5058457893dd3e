package dev.markword.hotspot.jvm;

import java.io.Serializable;

/** Work for a fresh JVM. The task travels there, and its result back, in serialized form. */
public interface Task<R extends Serializable> extends Serializable {
    R run();
}

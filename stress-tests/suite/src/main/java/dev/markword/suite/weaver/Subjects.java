package dev.markword.suite.weaver;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A class stops biasing at its fortieth revocation. So these objects come from ever new copies of {@link Woven}, enough
 * from each to take it through bulk rebias and bulk revoke.
 */
final class Subjects {
    private static final int PERIOD = 64;

    private static int made;
    private static @Nullable Constructor<? extends Sections> youngest;

    private Subjects() {}

    static synchronized Sections ofAClassThatBiases() {
        int place = made;
        made = (made + 1) % PERIOD;
        try {
            if (youngest == null || place == 0) {
                youngest = new CopyLoader().define().asSubclass(Sections.class).getConstructor();
            }
            return youngest.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a copy of Woven", e);
        }
    }

    private static final class CopyLoader extends ClassLoader {
        private static final byte[] BYTES = read();

        CopyLoader() {
            super(Woven.class.getClassLoader());
        }

        Class<?> define() {
            return defineClass(Woven.class.getName(), BYTES, 0, BYTES.length);
        }

        private static byte[] read() {
            try (InputStream in = Objects.requireNonNull(Woven.class.getResourceAsStream("Woven.class"))) {
                return in.readAllBytes();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
